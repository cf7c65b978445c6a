import type { Call } from '../../database.ts';

const HEADER = /^(?:[\w-]+:.*\r?\n)+\r?\n?/;
/** Escaping changes these characters, so a value is known by what comes before the first of them. */
const UNESCAPED_START = /^[^&<>"'/]{0,2000}/;

/**
 * Whether a value of the call starts a line of what looks like the page's header. Oracle gives only the finished page,
 * so the way to tell who wrote a line is to look for the caller's values in it.
 */
export function startsWithCallersText(page: string, { values, environment }: Call): boolean {
  const header = HEADER.exec(page)?.[0];
  if (!header) return false;
  return [...values, ...Object.values(environment?.() ?? {})].some((value) => {
    const text = UNESCAPED_START.exec(value?.slice(0, 2000).toString() ?? '')?.[0] ?? '';
    const [lines = ''] = text.split(/(?<=\n\r?\n)/, 1);
    if (/\n([\w-]+:|\r?\n)/.test(lines) && /\w/.test(lines)) return header.includes(lines);
    return /^[\w-]+:/.test(lines) && `\n${header}`.includes(`\n${lines}`);
  });
}
