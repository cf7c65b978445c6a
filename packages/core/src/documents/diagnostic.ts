/** Something wrong or doubtful in a template or a settings file. Lines and columns count from 1. */
export interface Diagnostic {
  readonly severity: 'error' | 'warning';
  /** The dotted path of the field, such as `handlers.GET.parameters.0.name`; empty for the file as a whole. */
  readonly field: string;
  /** The place within the field's own text. `placeInFile` turns it into a place in the file. */
  readonly line: number;
  readonly column: number;
  readonly message: string;
}

export function errorAt(field: string, message: string, line = 1, column = 1): Diagnostic {
  return { severity: 'error', field, line, column, message };
}

export function warningAt(field: string, message: string, line = 1, column = 1): Diagnostic {
  return { severity: 'warning', field, line, column, message };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some((diagnostic) => diagnostic.severity === 'error');
}
