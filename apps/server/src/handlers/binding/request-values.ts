import { isUtf8 } from 'node:buffer';
import type { QueryFields } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Exchange, RuntimeRequest } from '../exchange.ts';

/** A field of the body or, where the body has none of that name, a key of the query string. */
export function field(exchange: Exchange, name: string): string | null {
  const inBody = bodyField(exchange, name);
  return inBody === undefined ? (queryValue(exchange.query, name) ?? null) : inBody;
}

export function bodyField({ body }: Exchange, name: string): string | null | undefined {
  return body && onlyValue(body.fields, name);
}

export function queryValue(query: QueryFields, key: string): string | undefined {
  return onlyValue(query, key);
}

/** A header's text. Node reads headers as Latin-1, while most callers send UTF-8. */
export function headerValue({ headers }: RuntimeRequest, name: string): string | undefined {
  const raw = Object.hasOwn(headers, name) ? headers[name]?.toString() : undefined;
  const bytes = raw !== undefined && /[\x80-\xff]/.test(raw) ? Buffer.from(raw, 'latin1') : undefined;
  const text = bytes && isUtf8(bytes) ? bytes.toString() : raw;
  return name === 'slug' ? text?.replace(/(%[0-9a-f]{2})+/gi, decodeSlugEscapes) : text;
}

/** RFC 5023, 9.7. A title such as "100%ef" has no valid escape and stays as it is. */
function decodeSlugEscapes(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}

/** References have no letter case, so a field in another case serves where none matches exactly. */
function onlyValue<Text>(fields: ReadonlyMap<string, readonly Text[]>, name: string): Text | undefined {
  if (fields.size === 0) return undefined;
  const values = fields.get(name) ?? [...fields].flatMap(([key, found]) => (sameName(key, name) ? found : []));
  if (values.some((value) => value !== values[0])) {
    throw new Problem('bad-parameter', `The parameter ${name} is given ${values.length} values, and takes one.`, {
      members: { parameter: name },
    });
  }
  return values[0];
}

/** A caller's name may be megabytes long, and is then not worth folding. */
export function sameName(a: string, b: string): boolean {
  return Math.abs(a.length - b.length) < 100 && a.toLowerCase() === b.toLowerCase();
}
