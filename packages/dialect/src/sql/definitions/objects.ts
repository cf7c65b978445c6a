import type { Comment, CreateIndex, CreateSynonym, Drop, Rename } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import {
  type CatalogObject,
  dropDefinition,
  PUBLIC,
  type SchemaObject,
  storeDefinition,
} from '../../catalog/catalog.ts';
import { qualifiedName, quoteName, quoteText } from '../../names.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { groupKey } from '../ordering.ts';
import { findTable } from '../queries/relations.ts';
import { columnNamed, onTable } from './columns.ts';
import { nullsIndex, partlyNullIndex } from './constraints.ts';
import { forgetDisabled, moveDisabled } from './disabled-constraints.ts';
import { indexPlace, isTaken, makeRoom, nameTaken, newPlace, placeOf, type Step, skipped } from './step.ts';
import { releaseViews, VIEW, type ViewSource } from './views.ts';

const SYNONYM = 'synonym';

export function emitCreateIndex(node: CreateIndex, context: Context): Step {
  const table = findTable(node.table, context);
  const place = indexPlace({ schema: table.schema, name: node.name.name }, context);
  const columns = node.keys.map(({ value }) => (value.kind === 'name' ? value.parts.at(-1) : undefined));
  const existing = context.catalog.named(place).find((object) => object.kind === 'index');
  // An export lists the index of a key after the key.
  if (existing && (node.ifAbsent || (existing.table === table.name && existing.columns.join() === columns.join())))
    return skipped(`${place.name} exists`);
  if (existing) nameTaken(node.name);
  const keys = node.keys.map(
    ({ value }) => `(${groupKey(emitExpression(value, onTable(table, context, node.alias)))})`,
  );
  const list = keys.map((key, index) => (node.keys[index]?.descending ? `${key} desc` : key)).join(', ');
  const sql = `create ${node.unique ? 'unique ' : ''}index ${quoteName(place.name)} on ${qualifiedName(table)} (${list})`;
  return {
    sql: [sql, ...(node.unique ? partlyNullIndex(place.name, table, keys, columns) : [])],
    summary: 'index created',
  };
}

export function emitCreateSynonym({ name, target, replace }: CreateSynonym, context: Context): Step {
  const place = name.schema === PUBLIC ? placeOf(name, context) : newPlace(name, context);
  const exists = context.catalog.named(place).some((object) => kindOf(object) === SYNONYM);
  if (exists ? !replace : name.schema !== PUBLIC && isTaken(place, context)) nameTaken(name);
  return { sql: [storeDefinition(SYNONYM, place, placeOf(target, context))], summary: 'synonym created' };
}

function kindOf(object: CatalogObject): string {
  return object.kind === 'definition' ? object.category : object.kind;
}

const MISSING_CODES = { TABLE: 942, VIEW: 942, INDEX: 1418, SEQUENCE: 2289, SYNONYM: 1434, USER: 1918 };

/** Scripts often start by dropping what they create, and SQL*Plus goes on when it is not there. */
export function emitDrop({ object, ifExists, name, cascade }: Drop, context: Context): Step {
  const kind = object.toLowerCase();
  const error = { code: MISSING_CODES[object], message: `${kind} does not exist` };
  const missing = { ...skipped(`there is no ${kind} ${name.name}`), missing: ifExists ? undefined : error };
  if (object === 'USER') return context.catalog.hasSchema(name.name) ? dropSchema(name.name, cascade) : missing;
  const place = object === 'INDEX' ? indexPlace(placeOf(name, context), context) : placeOf(name, context);
  const sql = context.catalog
    .named(place)
    .filter((each) => kindOf(each).endsWith(kind))
    .flatMap((each) => dropObject(each, cascade, context));
  return sql.length > 0 ? { sql, summary: `${kind} dropped` } : missing;
}

function dropObject(object: CatalogObject, cascade: boolean, context: Context): string[] {
  if (object.kind === 'definition') return [dropDefinition(object.category, object)];
  const drop = `drop ${object.kind} ${qualifiedName(object)}`;
  if (object.kind === 'index')
    return [drop, `drop index if exists ${qualifiedName(nullsIndex(object.schema, object.name))}`];
  if (object.kind === 'sequence') return [drop];
  return [releaseViews(object), cascade ? `${drop} cascade` : drop, ...forgetDisabled(object, context)];
}

function dropSchema(name: string, cascade: boolean): Step {
  const sql = [
    `drop schema ${quoteName(name)}${cascade ? ' cascade' : ''}`,
    `delete from rowgate.definitions where schema = ${quoteText(name)}`,
  ];
  return { sql, summary: 'user dropped' };
}

export function emitRename({ name, index, to }: Rename, context: Context): Step {
  const place = index ? indexPlace(placeOf(name, context), context) : placeOf(name, context);
  const target = { schema: place.schema, name: to };
  const sql = context.catalog.named(place).flatMap((object) => {
    if (object.kind === 'type' || (object.kind === 'index') !== index) return [];
    if (object.kind !== 'definition')
      return [
        ...(index ? [] : makeRoom(target, context)),
        `alter ${object.kind} ${qualifiedName(object)} rename to ${quoteName(to)}`,
        ...(index ? [] : [...moveDisabled(place, target, context), movePolicies(place, to)]),
      ];
    if (object.category !== VIEW && object.category !== SYNONYM) return [];
    const data =
      object.category === VIEW ? { ...(object.data as ViewSource), relation: qualifiedName(target) } : object.data;
    return [dropDefinition(object.category, place), storeDefinition(object.category, target, data)];
  });
  return sql.length > 0
    ? { sql, summary: 'renamed' }
    : fail(`There is no ${name.name} to rename (ORA-04043).`, name.at);
}

function movePolicies({ schema, name }: SchemaObject, to: string): string {
  return `select rowgate.move_policies(${[schema, name, to].map(quoteText).join(', ')})`;
}

export function emitComment({ table: name, column, text, at }: Comment, context: Context): Step {
  const { catalog } = context;
  if (!catalog.table(name.schema, name.name) && catalog.definition(VIEW, name.schema, name.name))
    return skipped(`the view ${name.name} is not valid yet`);
  const table = findTable(name, context);
  const subject =
    column === undefined
      ? `${table.kind} ${qualifiedName(table)}`
      : `column ${qualifiedName(table)}.${quoteName(columnNamed(table, column, { at }).name)}`;
  return { sql: [`comment on ${subject} is ${quoteText(text)}`], summary: 'comment created' };
}
