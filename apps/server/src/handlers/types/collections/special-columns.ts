import { type JsonMember, jsonMembers, jsonObject, jsonText } from '@rowgate/core';
import { Problem } from '../../../problems/problem.ts';
import type { Link } from './page-links.ts';

export interface RowStyle {
  /** The request's URL, which links are relative to. */
  readonly url: string;
  /** `links`: an array of `{rel, href}`. `refs`: a `{$ref}` under each relation's name, as the older shapes have it. */
  readonly links: 'links' | 'refs';
  /** What a `"$.key"` column is appended to. */
  readonly keyBase: string;
  /** In a feed, the first column is the row's key. */
  readonly firstIsKey?: boolean;
  readonly extraLinks?: readonly Link[];
}

/** Gives `"$.key"`, `"$relation"` and `"{}name"` columns their meaning. A row without them is left as it is. */
export function shapeRow(row: string, style: RowStyle): string {
  const { firstIsKey, extraLinks = [] } = style;
  if (!firstIsKey && extraLinks.length === 0 && !/"(\$|\{\})/.test(row)) return row;
  const members: JsonMember[] = [];
  const links: Link[] = [];
  const keys: string[] = [];
  for (const [index, [name, json]] of jsonMembers(row).entries()) {
    const isKey = name.startsWith('$.') || (firstIsKey && index === 0);
    if (isKey) keys.push(encodeURIComponent(jsonText(json) ?? ''));
    if (name.startsWith('$.')) continue;
    if (name.startsWith('$')) links.push(...linkColumn(name.slice(1), jsonText(json), style.url));
    else members.push(name.startsWith('{}') ? [name.slice(2), embedded(name, json)] : [name, json]);
  }
  const self = style.links === 'links' ? 'self' : 'uri';
  if (keys.some(Boolean)) links.unshift({ rel: self, href: style.keyBase + keys.join(',') });
  links.push(...extraLinks);
  if (style.links === 'refs') return jsonObject([...links.map((link) => beside(members, refMember(link))), ...members]);
  return jsonObject(links.length > 0 ? [...members, beside(members, ['links', JSON.stringify(links)])] : members);
}

/** A column keeps its name, and a member of ours that would repeat it gives way. */
function beside(columns: readonly JsonMember[], [name, json]: JsonMember): JsonMember {
  return columns.some(([column]) => column === name) ? beside(columns, [`_${name}`, json]) : [name, json];
}

export function refMember({ rel, href }: Link): JsonMember {
  return [rel, JSON.stringify({ $ref: href })];
}

/** A relation or a document that cannot be resolved is passed on as the column has it. */
function linkColumn(rel: string, target: string | null, url: string): Link[] {
  if (target === null) return [];
  return [{ rel, href: URL.canParse(target, url) ? new URL(target, url).href : target }];
}

function embedded(column: string, json: string): string {
  if (!json.startsWith('"')) return json;
  const text: string = JSON.parse(json);
  try {
    JSON.parse(text);
    return text;
  } catch (cause) {
    throw new Problem('bad-handler-output', `The column "${column}" holds text that is not JSON.`, { cause });
  }
}
