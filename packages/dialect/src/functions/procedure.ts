import type { Expression } from '@rowgate/syntax';
import { applyTemplate, type Parameter, parseParameters } from './signature.ts';

/** One signature of a supplied procedure. */
export interface SuppliedProcedure {
  readonly parameters: readonly Parameter[];
  /** It changes its first argument, a LOB. On Oracle that writes to the table if the LOB was selected from one. */
  readonly writesLob?: boolean;
  /**
   * Takes SQL for each parameter, of that parameter's type. Gives an expression to run, or with OUT and IN OUT
   * parameters their new values, in order and with commas between. `written` has the arguments as the source spells them.
   */
  emit(args: readonly string[], written?: readonly (Expression | undefined)[]): string;
}

export type ProcedureTable = Readonly<Record<string, readonly SuppliedProcedure[]>>;

export function procedure(list: string, template: string): SuppliedProcedure {
  const parameters = parseParameters(list);
  return { parameters, emit: (args) => applyTemplate(template, parameters, args) };
}

/** A procedure with nothing to do here, such as one that tunes a buffer. */
export function noEffect(list: string): SuppliedProcedure[] {
  return [procedure(list, 'null')];
}
