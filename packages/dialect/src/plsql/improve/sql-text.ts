// Steps hold the SQL that the translator wrote, which is regular enough to be read without a grammar.

/** The text with the inside of each string and quoted name blanked out. Places in it are places in the text. */
export function masked(sql: string): string {
  return sql.replace(
    /'[^']*'|"[^"]*"/g,
    (quoted) => quoted.charAt(0) + ' '.repeat(quoted.length - 2) + quoted.charAt(0),
  );
}

/** A variable of the translator's, such as `total$3`. */
export const VARIABLE = /\b[a-z]\w*\$\d+/g;

export function isVariable(sql: string): boolean {
  return /^[a-z]\w*\$\d+$/.test(sql);
}

function occurrences(sql: string, name: string): number[] {
  if (!sql.includes(name)) return [];
  const pattern = new RegExp(`(?<![\\w$])${name.replaceAll('$', '\\$')}(?![\\w$])`, 'g');
  return [...masked(sql).matchAll(pattern)].map(({ index }) => index);
}

export function mentions(sql: string, name: string): boolean {
  return occurrences(sql, name).length > 0;
}

/** Puts `value` wherever the variable or label is named. */
export function substitute(sql: string, name: string, value: string): string {
  return occurrences(sql, name).reduceRight(
    (text, at) => text.slice(0, at) + value + text.slice(at + name.length),
    sql,
  );
}

/** `String.replace`, but not inside strings and quoted names. */
export function replaceBare(sql: string, pattern: RegExp, replacement: string): string {
  return sql.replace(/'[^']*'|"[^"]*"|[^'"]+/g, (part) =>
    /^['"]/.test(part) ? part : part.replace(pattern, replacement),
  );
}

/** The parts between the separators that are outside all brackets, up to a bracket that closes too many. */
function scan(sql: string, mask: string, start: number, separator: string): { parts: string[]; end: number } {
  const parts: string[] = [];
  let [from, at, depth] = [start, start, 0];
  for (; at < mask.length; at++) {
    const character = mask[at];
    if (character === '(' || character === '[') depth++;
    else if ((character === ')' || character === ']') && --depth < 0) break;
    else if (depth === 0 && mask.startsWith(separator, at)) {
      parts.push(sql.slice(from, at));
      from = at + separator.length;
    }
  }
  return { parts: [...parts, sql.slice(from, at)], end: at };
}

export function split(sql: string, separator: string): string[] {
  return scan(sql, masked(sql), 0, separator).parts;
}

export interface Call {
  /** Empty for mere parentheses. */
  readonly name: string;
  readonly args: readonly string[];
}

/** The call that is the whole of an expression. */
export function wholeCall(sql: string): Call | undefined {
  const name = /^([\w.]*)\(/.exec(sql)?.[1];
  if (name === undefined) return undefined;
  const { parts, end } = scan(sql, masked(sql), name.length + 1, ', ');
  return end === sql.length - 1 ? { name, args: parts } : undefined;
}

/** The call that is the whole of a PERFORM. */
export function performed(sql: string): Call | undefined {
  return sql.startsWith('perform ') ? wholeCall(sql.slice('perform '.length)) : undefined;
}

/** The sides of code that is one assignment and nothing else. */
export function assignmentIn(sql: string): { target: string; value: string } | undefined {
  const mask = masked(sql);
  const at = mask.indexOf(' := ');
  if (at < 0 || mask.includes(';')) return undefined;
  return { target: sql.slice(0, at), value: sql.slice(at + ' := '.length) };
}

/**
 * Rewrites each call of a form such as `(rowgate.map_entry(…)).value`, inner ones first. Where `rewrite` gives
 * undefined, the call stays.
 */
export function rewriteCalls(sql: string, form: string, rewrite: (args: string[]) => string | undefined): string {
  const [opening = '', closing = ''] = form.split('…');
  if (!sql.includes(opening)) return sql;
  const mask = masked(sql);
  let [result, done] = ['', 0];
  for (let at = mask.indexOf(opening); at >= 0; at = mask.indexOf(opening, Math.max(done, at + 1))) {
    const { parts, end } = scan(sql, mask, at + opening.length, ', ');
    if (/[\w$."]/.test(mask.charAt(at - 1)) || !mask.startsWith(closing, end)) continue;
    const args = parts.map((part) => rewriteCalls(part, form, rewrite));
    result += sql.slice(done, at) + (rewrite(args) ?? opening + args.join(', ') + closing);
    done = end + closing.length;
  }
  return result + sql.slice(done);
}

/** The value of a string constant. */
export function literalText(sql: string): string | undefined {
  const [, escapes, inner] = /^(E?)'(.*)'(?:::text)?$/s.exec(sql) ?? [];
  if (inner === undefined || inner.replaceAll("''", '').includes("'")) return undefined;
  const text = inner.replaceAll("''", "'");
  return escapes ? text.replaceAll('\\\\', '\\') : text;
}
