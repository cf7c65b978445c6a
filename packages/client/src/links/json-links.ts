import { isRecord } from '../json/json-text.ts';
import { type Link, linksTo } from './link.ts';

/** The links of a JSON object: its `links` array, members such as `"next": { "$ref": ... }`, and its `@id` as `self`. */
export function jsonLinks(data: unknown, base: string): Link[] {
  if (!isRecord(data)) return [];
  const listed = (Array.isArray(data.links) ? data.links : []).filter(isRecord);
  const referred = Object.entries(data).map(([rel, value]) => ({ rel, href: isRecord(value) && value.$ref }));
  return [...listed, ...referred, { rel: 'self', href: data['@id'] }].flatMap((link: Record<string, unknown>) =>
    typeof link.href === 'string' && typeof link.rel === 'string' ? linksTo(link.href, link.rel, base, link) : [],
  );
}
