import { existsSync } from 'node:fs';
import path from 'node:path';
import { readTextFile } from './text-files.ts';

/** What an import could not carry over, kept in the project so that `check` goes on reporting it. */
export const NOT_IMPORTED = 'not-imported.txt';

const HEADING = `# What rowgate import could not carry over. rowgate check warns of each line.
# Delete a line when you have dealt with it.`;

/** Each entry is `file:line: reason`, or a reason alone. Undefined when there is nothing to record. */
export function notImportedFile(entries: readonly string[]): { path: string; text: string } | undefined {
  const lines = new Set(entries.map((entry) => entry.replace(/\s+/g, ' ').trim().replace(/^#/, './#')));
  return lines.size > 0 ? { path: NOT_IMPORTED, text: `${[HEADING, ...lines].join('\n')}\n` } : undefined;
}

export function readNotImported(dir: string): { line: number; entry: string }[] {
  const file = path.join(dir, NOT_IMPORTED);
  if (!existsSync(file)) return [];
  return readTextFile(file)
    .split(/\r\n?|\n/)
    .map((entry, index) => ({ line: index + 1, entry: entry.trim() }))
    .filter(({ entry }) => entry !== '' && !entry.startsWith('#'));
}
