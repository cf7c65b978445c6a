import type { HandlerReport, ImportedFile } from '@rowgate/core/admin-api';
import { NOT_IMPORTED, notImportedFile, readNotImported } from '../project/not-imported.ts';

/**
 * The project's record of what was not carried over, if this import changes it. What earlier imports said of the same
 * scripts and handlers gives way.
 */
export function recordOfGaps(
  dir: string,
  faults: readonly string[],
  handlers: readonly HandlerReport[],
  scripts: readonly string[],
): ImportedFile[] {
  const subjects = new Set([...scripts, ...handlers.map(({ method, uri }) => `${method} ${uri}`)]);
  const earlier = readNotImported(dir).map(({ entry }) => entry);
  const others = earlier.filter((entry) => !subjects.has(/^(.*?)(:\d+:\d+)?: /.exec(entry)?.[1] ?? ''));
  const refused = handlers.flatMap(({ outcome, method, uri, reason }) =>
    outcome === 'unsupported' ? `${method} ${uri}: ${reason}` : [],
  );
  const file = notImportedFile([...others, ...refused, ...faults]);
  return file?.text === notImportedFile(earlier)?.text ? [] : [file ?? { path: NOT_IMPORTED, text: '' }];
}
