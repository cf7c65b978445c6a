import { type Diagnostic, errorAt, warningAt } from '@rowgate/core';
import { DialectError } from '@rowgate/syntax';
import { type CodeFault, describeFault } from '../database/code-faults.ts';
import { type CompiledTemplate, sourcesOf } from '../handlers/compiled-template.ts';
import { Problem } from '../problems/problem.ts';
import { SourceError } from '../problems/source-error.ts';

/** Why a source cannot run. A fault of our own is reported the same way, so that it costs one template and not all. */
export function sourceDiagnostics(field: string, error: unknown): Diagnostic[] {
  if (error instanceof SourceError || error instanceof DialectError) {
    const faults = [error, ...(error instanceof SourceError ? error.others : [])];
    return faults.map(({ message, line, column }) => errorAt(field, message, line, column));
  }
  return [errorAt(field, `Rowgate failed to compile this source: ${error instanceof Error ? error.message : error}`)];
}

/** What the database says of a template's sources, without running them. A database that is away is a warning. */
export async function databaseDiagnostics(template: CompiledTemplate): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  for (const { field, statement } of sourcesOf(template)) {
    try {
      await statement.describe();
    } catch (error) {
      if (error instanceof Problem) return [...diagnostics, warningAt(field, `not checked: ${error.message}`)];
      diagnostics.push(...sourceDiagnostics(field, error));
    }
  }
  return diagnostics;
}

/** The untranslated stored code that a template's sources can reach, by the field of each source that has any. */
export function obstaclesOf(
  template: Pick<CompiledTemplate, 'handlers' | 'etag'>,
): Record<string, readonly CodeFault[]> {
  const all = sourcesOf(template).map(({ field, statement }) => [field, statement.obstacles()] as const);
  return Object.fromEntries(all.filter(([, faults]) => faults.length > 0));
}

/** For an author's editor. They are no errors there, since the handler runs until it gets to one. */
export function obstacleWarnings(obstacles: Readonly<Record<string, readonly CodeFault[]>>): Diagnostic[] {
  return Object.entries(obstacles).flatMap(([field, faults]) =>
    faults.map((fault) => warningAt(field, `it can reach code that was not translated: ${describeFault(fault)}`)),
  );
}
