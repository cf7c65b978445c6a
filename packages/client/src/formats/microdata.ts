import { isRecord } from '../json/json-text.ts';
import type { Representation } from './representation.ts';

const ITEM_MEMBERS = ['type', 'id', 'properties'];

/** Either JSON shape of microdata: the standard's, and the one where a lone value is bare. */
export interface MicrodataDocument {
  readonly items: readonly MicrodataItem[];
}

interface MicrodataItem {
  readonly type?: unknown;
  readonly id?: unknown;
  readonly properties: Readonly<Record<string, unknown>>;
}

/** Rowgate sends microdata as plain `application/json`, so only its shape tells it from a page of rows. */
export function isMicrodata(data: unknown): data is MicrodataDocument {
  return isRecord(data) && Object.keys(data).length === 1 && Array.isArray(data.items) && data.items.every(isItem);
}

/** Makes each item a plain object, as a row is, with its `itemtype` and `itemid` under `@type` and `@id`. */
export function readMicrodata(document: MicrodataDocument): Representation {
  const items = document.items.map(flatten);
  return { data: { items }, items, isMicrodata: true };
}

function isItem(value: unknown): value is MicrodataItem {
  return isRecord(value) && isRecord(value.properties) && Object.keys(value).every((key) => ITEM_MEMBERS.includes(key));
}

function flatten(value: unknown): unknown {
  if (Array.isArray(value)) return value.length === 1 ? flatten(value[0]) : value.map(flatten);
  if (!isItem(value)) return value;
  const members = Object.entries({ ...value.properties, '@type': value.type, '@id': value.id });
  return Object.fromEntries(
    members.filter(([, member]) => member !== undefined).map(([name, member]) => [name, flatten(member)]),
  );
}
