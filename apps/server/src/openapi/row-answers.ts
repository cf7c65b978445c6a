import type { HandlerType } from '@rowgate/core';
import type { Column } from '../database/database.ts';
import type { Response, Schema } from './document.ts';
import { ANY, arrayOf, COLUMN_SCHEMAS, COUNT, jsonContent, nullable, objectOf, shared, TEXT } from './schemas.ts';

/** Undefined where the database rejects the query. */
export type Columns = readonly Column[] | undefined;

/*
 * Listed as content, these would make every generated client's rows a union with string, although JSON is what it
 * gets unless it asks.
 */
const OTHER_FORMS = 'Also given as text/csv and application/x-ndjson, by Accept.';

const LINKS = arrayOf(shared('Link'));
const UNKNOWN_ROW: Schema = { type: 'object', additionalProperties: true };

/** The 200 of each handler type that answers with a query's rows. */
export const ROW_ANSWERS: Readonly<Record<Exclude<HandlerType, 'media' | 'plsql'>, (columns: Columns) => Response>> = {
  query: (columns) => json(`The rows. ${OTHER_FORMS}`, arrayOf(plainRow(columns))),
  csv: (columns) => ({
    description: `The rows, under a heading line${columns ? `: ${columns.map(({ name }) => name).join(', ')}` : ''}.`,
    content: { 'text/csv': { schema: TEXT } },
  }),
  item: (columns) => json('The row.', linkedRow(columns, true)),
  'single-query': (columns) => json('The row.', rowWithRefs(columns, false)),
  collection: (columns) =>
    page(
      objectOf({
        items: arrayOf(linkedRow(columns, false)),
        hasMore: { type: 'boolean' },
        limit: COUNT,
        offset: COUNT,
        count: COUNT,
        links: LINKS,
      }),
    ),
  'paged-query': (columns) => pageWithRefs(rowWithRefs(columns, false)),
  feed: (columns) => pageWithRefs(rowWithRefs(columns, true)),
};

function json(description: string, schema: Schema): Response {
  return { description, content: jsonContent(schema) };
}

function page(schema: Schema): Response {
  return json(`A page of rows. ${OTHER_FORMS}`, schema);
}

function pageWithRefs(row: Schema): Response {
  const ref = shared('Ref');
  return page(objectOf({ items: arrayOf(row), first: ref, next: ref, prev: ref }, ['items']));
}

/** A description does not tell whether a column can be NULL, so any may be. */
function member(column: Column): [string, Schema] {
  return [column.name, nullable(COLUMN_SCHEMAS[column.type])];
}

function plainRow(columns: Columns): Schema {
  return columns ? objectOf(Object.fromEntries(columns.map(member))) : UNKNOWN_ROW;
}

/** The members that stay once the special columns have their meaning, and the relations of the links that they give. */
function splitColumns(columns: readonly Column[]): {
  members: Record<string, Schema>;
  hasKey: boolean;
  rels: string[];
} {
  const keys = columns.map(({ name }) => name);
  const members = columns
    .map(member)
    .filter(([key]) => !key.startsWith('$'))
    .map(([key, schema]) => (key.startsWith('{}') ? [key.slice(2), ANY] : [key, schema]));
  return {
    members: Object.fromEntries(members),
    hasKey: keys.some((key) => key.startsWith('$.')),
    rels: keys.filter((key) => /^\$(?!\.)/.test(key)).map((key) => key.slice(1)),
  };
}

/** A link whose column is NULL is left out, so a row may have none. */
function linkedRow(columns: Columns, alwaysLinked: boolean): Schema {
  if (!columns) return UNKNOWN_ROW;
  const { members, hasKey, rels } = splitColumns(columns);
  const all = { ...members, ...((alwaysLinked || hasKey || rels.length > 0) && { links: LINKS }) };
  return objectOf(all, Object.keys(alwaysLinked ? all : members));
}

function rowWithRefs(columns: Columns, firstIsKey: boolean): Schema {
  if (!columns) return UNKNOWN_ROW;
  const { members, hasKey, rels } = splitColumns(columns);
  const refs = [...(hasKey || firstIsKey ? ['uri'] : []), ...rels].map((rel) => [rel, shared('Ref')]);
  return objectOf({ ...Object.fromEntries(refs), ...members }, Object.keys(members));
}
