import type { Lexeme } from './token.ts';

const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}', '<': '>' };

function unclosed(source: string, what: string, closer: string): Lexeme {
  return { kind: 'invalid', value: `This ${what} is never closed: ${closer} is missing.`, end: source.length };
}

/** A string or an identifier whose quote is at `open` and is doubled inside it. */
export function scanQuoted(source: string, open: number): Lexeme {
  const quote = source.charAt(open);
  let close = source.indexOf(quote, open + 1);
  while (close >= 0 && source[close + 1] === quote) close = source.indexOf(quote, close + 2);
  if (close < 0) return unclosed(source, quote === '"' ? 'quoted name' : 'string', quote);
  const value = source.slice(open + 1, close).replaceAll(quote + quote, quote);
  return { kind: quote === '"' ? 'quoted' : 'string', value, end: close + 1 };
}

/** Oracle's q'[...]', with its first quote at `open`. */
export function scanAlternativeString(source: string, open: number): Lexeme {
  const opener = String.fromCodePoint(source.codePointAt(open + 1) ?? 32);
  return scanUntil(source, open + 1 + opener.length, `${CLOSERS[opener] ?? opener}'`, 'string');
}

/** PostgreSQL's E'...', in which a backslash hides the next character. The value is left escaped. */
export function scanEscapeString(source: string, open: number): Lexeme {
  for (let index = open + 1; index < source.length; index++) {
    if (source[index] === '\\' || (source[index] === "'" && source[index + 1] === "'")) index++;
    else if (source[index] === "'") return { kind: 'string', value: source.slice(open + 1, index), end: index + 1 };
  }
  return unclosed(source, 'string', "'");
}

export function scanUntil(source: string, from: number, closer: string, kind: 'string' | 'comment'): Lexeme {
  const close = source.indexOf(closer, from);
  if (close < 0) return unclosed(source, kind, closer);
  return { kind, value: source.slice(from, close), end: close + closer.length };
}

/** PostgreSQL's block comments nest; Oracle's do not. */
export function scanNestedComment(source: string, open: number): Lexeme {
  const marks = /\/\*|\*\//g;
  marks.lastIndex = open;
  let depth = 0;
  for (let mark = marks.exec(source); mark; mark = marks.exec(source)) {
    depth += mark[0] === '/*' ? 1 : -1;
    if (depth === 0) return { kind: 'comment', value: '', end: marks.lastIndex };
  }
  return unclosed(source, 'comment', '*/');
}
