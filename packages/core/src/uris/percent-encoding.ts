/** A request's URI has a percent-escape that is not UTF-8, or a NUL. */
export class BadUriError extends Error {
  override readonly name: string = 'BadUriError';
}

const ESCAPES = /(?:%[0-9a-f]{2})+/gi;

/** An escaped delimiter is data and a bare one is syntax (RFC 3986, 2.2), so these keep their escapes. */
const DELIMITERS = /[%/?#&=+,;:@$]/g;

/**
 * Spells a path so that equivalent URIs are equal strings: every escape is decoded but those of delimiters, which are
 * in upper case. Every `%` in the result starts an escape.
 */
export function canonicalPath(path: string): string {
  if (!path.includes('%')) return path;
  if (/%(?![0-9a-f]{2})/i.test(path)) throw new BadUriError('A % in the path starts no escape. Write it as %25.');
  return path.replace(ESCAPES, (run) => {
    const text = decodeEscapes(run);
    if (text === undefined || text.includes('\0')) throw new BadUriError('The path is not UTF-8, or holds a NUL.');
    return text.replace(DELIMITERS, encodeURIComponent);
  });
}

/**
 * The other canonical paths that a file system, or a handler that is given decoded values, cannot tell from this one:
 * with its delimiters bare or escaped, and without empty and dot segments.
 */
export function equivalentPaths(path: string): string[] {
  if (!/[%\\&=+,;:@$]|(^|\/)[./]/.test(path)) return [];
  const segments: string[] = [];
  const written = path.replace(/%(2[46BCF]|3[ABD]|40)/g, decodeURIComponent).split(/[/\\]/);
  for (const segment of written) {
    if (segment === '..') segments.pop();
    else if (segment !== '' && segment !== '.') segments.push(segment);
  }
  const bare = [...segments, ...(/^\.{0,2}$/.test(written.at(-1) ?? '') ? [''] : [])].join('/');
  const escaped = bare.replace(/[&=+,;:@$]/g, encodeURIComponent);
  return [...new Set([bare, escaped])].filter((other) => other !== path);
}

/** Like `canonicalPath`, for a template's own text, where a `%` that starts no escape means itself. */
export function canonicalLiteral(text: string): string {
  return text
    .replace(/(?:%[0-9a-f]{2})+|%/gi, (run) => {
      return (decodeEscapes(run) ?? run).replace(DELIMITERS, encodeURIComponent);
    })
    .normalize();
}

/** Decodes a query's key or value, where `+` is a space and a stray `%` is itself. Undefined when it is not UTF-8. */
export function decodeQueryText(text: string): string | undefined {
  const spaced = text.includes('+') ? text.replaceAll('+', ' ') : text;
  return spaced.includes('%') ? decodeEscapes(spaced.replace(/%(?![0-9a-f]{2})/gi, '%25')) : spaced;
}

/** The values of each key of a query string, in order. */
export type QueryFields = ReadonlyMap<string, readonly string[]>;

const NO_FIELDS: QueryFields = new Map();

/** Reads a query string without its `?`. Keys are put in NFC. Throws `BadUriError`. */
export function parseQuery(query: string): QueryFields {
  if (query === '') return NO_FIELDS;
  const fields = new Map<string, string[]>();
  for (const pair of query.split('&')) {
    if (pair === '') continue;
    const equals = pair.indexOf('=');
    const key = decodeQueryText(equals < 0 ? pair : pair.slice(0, equals))?.normalize();
    const value = equals < 0 ? '' : decodeQueryText(pair.slice(equals + 1));
    if (key === undefined || value === undefined || value.includes('\0')) {
      throw new BadUriError('The query string is not UTF-8, or holds a NUL.');
    }
    const values = fields.get(key);
    if (values) values.push(value);
    else fields.set(key, [value]);
  }
  return fields;
}

function decodeEscapes(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}
