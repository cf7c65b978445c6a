import { formatDiagnostic } from '@rowgate/core';
import type { HandlerReport, ImportedFile, ImportResult } from '@rowgate/core/admin-api';
import type { Offer } from '../import-export/import-templates.ts';

const OUTCOMES: Readonly<Record<HandlerReport['outcome'], string>> = {
  imported: 'imported',
  attention: 'to review',
  unsupported: 'unsupported',
};

/** The lines of an import's report: the files, then what became of each handler, then what is left to do. */
export function* describeImport(
  result: ImportResult,
  offers: readonly Offer[],
  newFiles: readonly ImportedFile[],
): Iterable<string> {
  const { templates, files, handlers, notes } = result;
  for (const [index, { id, uri = '', change, diagnostics }] of templates.entries()) {
    yield row(change, `${id}  ${uri}`);
    for (const diagnostic of diagnostics) yield row('', formatDiagnostic(id, offers[index]?.text ?? '', diagnostic));
  }
  for (const extra of files) yield row(newFiles.includes(extra) ? 'added' : 'unchanged', extra.path);
  if (handlers.length > 0) yield '';
  for (const { outcome, method, uri, reason } of handlers)
    yield row(outcome, `${method} ${uri}${reason ? `: ${reason}` : ''}`);
  if (handlers.length > 0) yield '';
  yield* notes;
  if (handlers.length > 0) yield `Handlers: ${tally(handlers.map(({ outcome }) => OUTCOMES[outcome]))}.`;
  const verb = result.applied ? 'Imported' : 'Previewed';
  yield `${verb} ${result.format}: ${tally(templates.map(({ change }) => change)) || 'no templates'}.`;
}

function row(outcome: string, subject: string): string {
  return `${outcome.padEnd(12)}${subject}`.trimEnd();
}

function tally(words: readonly string[]): string {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return Array.from(counts, ([word, count]) => `${count} ${word}`).join(', ');
}
