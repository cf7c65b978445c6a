import { formatDiagnostic } from '@rowgate/core';
import type { HandlerReport, ImportedFile, ImportResult } from '@rowgate/core/admin-api';
import { type CodeFault, describeFault } from '../database/code-faults.ts';
import { groupBy } from '../group-by.ts';
import type { Offer } from '../import-export/import-templates.ts';
import { NOT_IMPORTED } from '../project/not-imported.ts';
import { describeCauses } from '../templates/causes.ts';
import { plural } from './project.ts';

const OUTCOMES: Readonly<Record<HandlerReport['outcome'], string>> = {
  imported: 'imported',
  attention: 'to review',
  unsupported: 'unsupported',
};

/** An API with more handlers than this is not listed one by one. */
const MOST_LISTED = 20;
const MOST_EXAMPLES = 5;

/** The lines of an import's report: totals and causes, what was chosen and written, and what is left to do. */
export function describeImport(
  result: ImportResult,
  offers: readonly Offer[],
  newFiles: readonly ImportedFile[],
  verbose: boolean,
): string[] {
  const { templates, handlers, causes = [], notImported = [], scripts, notes } = result;
  const isBrief = !verbose && handlers.length > MOST_LISTED;
  const verb = result.applied ? 'Imported' : 'Previewed';
  const outcomes = Object.entries(OUTCOMES).flatMap(([key, word]) =>
    handlers.filter(({ outcome }) => outcome === key).map(() => word),
  );
  const sections = [
    handlers.length > 0 ? [`Handlers: ${tally(outcomes)}.`] : [],
    titled('What blocks them:', describeCauses(causes, verbose)),
    [...handlerLines(result, isBrief)],
    titled(`Not carried over, and listed in ${NOT_IMPORTED}:`, lossLines(notImported, verbose)),
    scripts ? scriptLines(scripts, verbose) : [],
    [...fileLines(result, offers, newFiles, !verbose && handlers.length > 0 && templates.length > MOST_EXAMPLES)],
    [...notes, `${verb} ${result.format}: ${tally(templates.map(({ change }) => change)) || 'no templates'}.`],
  ].filter((lines) => lines.length > 0);
  return sections.flatMap((lines, index) => (index > 0 && handlers.length > 0 ? ['', ...lines] : lines));
}

function* handlerLines({ handlers, causes = [] }: ImportResult, isBrief: boolean): Iterable<string> {
  const explained = new Set(causes.flatMap((cause) => cause.handlers));
  const notable = handlers.filter(
    ({ outcome, method, uri }) => outcome !== 'imported' && !explained.has(`${method} ${uri}`),
  );
  for (const { outcome, method, uri, reason } of isBrief ? notable.slice(0, MOST_EXAMPLES) : handlers)
    yield row(outcome, `${method} ${uri}${reason ? `: ${reason}` : ''}`);
  if (isBrief) yield `--verbose lists all ${handlers.length} handlers.`;
}

/** One line for each cause, the commonest first. */
function lossLines(faults: readonly CodeFault[], verbose: boolean): string[] {
  if (verbose) return faults.map((fault) => describeFault(fault));
  const groups = [...groupBy(faults, ({ message }) => message).values()].sort((a, b) => b.length - a.length);
  const lines = groups.map(
    ([first, ...rest]) => describeFault(first) + (rest.length > 0 ? ` (and ${rest.length} more like it)` : ''),
  );
  return lines.length > MOST_EXAMPLES
    ? [...lines.slice(0, MOST_EXAMPLES), `... and ${lines.length - MOST_EXAMPLES} more.`]
    : lines;
}

function scriptLines({ run, count, leftOut }: NonNullable<ImportResult['scripts']>, verbose: boolean): string[] {
  if (count + leftOut.length === 1) return [];
  const some = (paths: readonly string[], most: number): string =>
    verbose || paths.length <= most
      ? paths.join(', ')
      : `${paths.slice(0, most).join(', ')} and ${paths.length - most} more`;
  const included = count > run.length ? `, with ${plural(count - run.length, 'included script')}` : '';
  const reasons = Array.from(
    groupBy(leftOut, ({ reason }) => reason),
    ([reason, all]) =>
      `  ${reason}: ${some(
        all.map(({ path }) => path),
        2,
      )}`,
  );
  return [
    `Ran ${some(run, MOST_EXAMPLES)}${included}.`,
    ...(reasons.length > 0 ? ['Left out (--entry and --exclude overrule this):', ...reasons] : []),
  ];
}

function* fileLines(
  { templates, files }: ImportResult,
  offers: readonly Offer[],
  newFiles: readonly ImportedFile[],
  isBrief: boolean,
): Iterable<string> {
  for (const [index, { id, uri = '', change, diagnostics }] of templates.entries()) {
    if (!isBrief || diagnostics.length > 0) yield row(change, `${id}  ${uri}`);
    for (const diagnostic of diagnostics) yield row('', formatDiagnostic(id, offers[index]?.text ?? '', diagnostic));
  }
  for (const extra of files) yield row(newFiles.includes(extra) ? 'added' : 'unchanged', extra.path);
}

function titled(title: string, lines: readonly string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`)] : [];
}

function row(outcome: string, subject: string): string {
  return `${outcome.padEnd(12)}${subject}`.trimEnd();
}

function tally(words: readonly string[]): string {
  return Array.from(groupBy(words, String), ([word, all]) => `${all.length} ${word}`).join(', ');
}
