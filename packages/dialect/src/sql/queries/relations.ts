import type { DerivedTable, FromItem, ObjectName, Special, TableFunction, TableReference } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import type { Table } from '../../catalog/catalog.ts';
import { noteUse, tableUse } from '../../catalog/uses.ts';
import { qualifiedName, quoteName } from '../../names.ts';
import { columnValue } from '../columns.ts';
import type { Context, OutputColumn, Source, SourceColumn } from '../context.ts';
import { draftView, VIEW, type ViewSource } from '../definitions/views.ts';
import { emitExpression } from '../expressions.ts';
import { asCollection } from '../multisets.ts';
import { elementsOf, storageOf } from '../objects.ts';
import { within } from '../scopes.ts';
import { dictionaryView } from './dictionary.ts';
import { aliased, closeDraft, type Derived, derive } from './draft.ts';
import { emitJoin } from './joins.ts';
import { emitPivot, emitUnpivot } from './pivots.ts';
import { draftQuery } from './query.ts';
import { rowidOf } from './rowid.ts';

/** A translated item of a FROM clause. */
export interface Relation {
  readonly sql: string;
  readonly sources: readonly Source[];
  /** What `*` gives. */
  readonly star: readonly SourceColumn[];
  /** The aliases of its tables and views, for FOR UPDATE. */
  readonly lockable?: ReadonlyMap<Source, string>;
}

/** `left` are the sources before it, which a lateral item can see. */
export function emitFromItem(item: FromItem, left: readonly Source[], context: Context): Relation {
  switch (item.kind) {
    case 'table':
      return emitTable(item, context);
    case 'derived':
      return emitDerived(item, item.lateral ? within(context, left) : context);
    case 'table-function':
      return emitTableFunction(item, within(context, left));
    case 'join':
      return emitJoin(item, left, context);
    case 'pivot':
      return emitPivot(item, context);
    case 'unpivot':
      return emitUnpivot(item, context);
  }
}

export function relationOf({ sql, columns }: Derived, name: string | undefined): Relation {
  return { sql, sources: [{ name, columns }], star: columns };
}

export function isDual({ schema, name }: ObjectName, { catalog, commonTables }: Context): boolean {
  return name === 'DUAL' && (schema ?? 'SYS') === 'SYS' && !catalog.table(schema, name) && !commonTables?.has(name);
}

const DICTIONARY = /^(?:(?:USER|ALL|DBA|CDB|APEX|NLS)_|G?V\$)/;

export function findTable({ schema, name, at }: ObjectName, { catalog }: Context): Table {
  const table = catalog.table(schema, name);
  if (table) return table;
  if (DICTIONARY.test(name))
    refuse(
      `The dictionary view ${name}`,
      'Use one that docs/dialect.md lists, or information_schema in the postgres dialect',
      at,
    );
  const elsewhere = catalog.contents.objects.find(
    (object) => 'constraints' in object && object.name.toUpperCase() === name.toUpperCase(),
  );
  const hint = elsewhere ? ` There is "${elsewhere.schema}"."${elsewhere.name}".` : '';
  return fail(`There is no table or view ${schema ? `${schema}.` : ''}${name} (ORA-00942).${hint}`, at);
}

/** A table or view under an alias that is SQL already. */
export function tableSource(table: Table, { table: written, alias }: TableReference, sqlAlias: string): Source {
  const columns = table.columns.map((column) => ({
    name: column.name,
    value: columnValue(`${sqlAlias}.${quoteName(column.name)}`, column),
  }));
  const rowid = { name: 'ROWID', value: rowidOf(table, sqlAlias), hidden: true };
  return {
    name: alias ?? written.name,
    schema: alias === undefined ? (written.schema ?? table.schema) : undefined,
    columns: table.kind === 'view' ? columns : [...columns, rowid],
  };
}

function emitTable(item: TableReference, context: Context): Relation {
  const name = item.alias ?? item.table.name;
  const common = item.table.schema === undefined ? context.commonTables?.get(item.table.name) : undefined;
  if (common) return relationOf(aliased(common.sql, common.columns, name, context), name);
  if (isDual(item.table, context))
    return relationOf(
      aliased("(select 'X'::text)", [{ name: 'DUMMY', type: { kind: 'string', length: 1 } }], name, context),
      name,
    );
  const dictionary = dictionaryView(item.table, context);
  if (dictionary) return relationOf(dictionary, name);
  const { schema, name: written } = item.table;
  const view = context.catalog.definition<ViewSource>(VIEW, schema, written);
  if (view) noteUse(tableUse('SELECT', view));
  if (view?.data.readsClock) context.host.readsClock?.();
  if (view && (view.data.zoned || !context.catalog.table(schema, written)))
    return relationOf(derive(draftView(view, context, item.at), name, context), name);
  const table = findTable(item.table, context);
  noteUse(tableUse('SELECT', table));
  const alias = context.freshName(name);
  const source = tableSource(table, item, alias);
  const star = source.columns.filter(({ hidden }) => !hidden);
  return { sql: `${qualifiedName(table)} ${alias}`, sources: [source], star, lockable: new Map([[source, alias]]) };
}

export function renamed<Column extends { readonly name: string }>(
  columns: readonly Column[],
  names: readonly string[] | undefined,
  { at }: Pick<FromItem, 'at'>,
): Column[] {
  if (names && names.length !== columns.length)
    fail(`${names.length} column names are given for ${columns.length} columns (ORA-01730).`, at);
  return columns.map((column, index) => ({ ...column, name: names?.[index] ?? column.name }));
}

function emitDerived(item: DerivedTable, context: Context): Relation {
  const { sql, columns } = closeDraft(draftQuery(item.query, context));
  return relationOf(
    aliased(
      `${item.lateral ? 'lateral ' : ''}(${sql})`,
      renamed(columns, item.columns, item),
      item.alias ?? 'q',
      context,
    ),
    item.alias,
  );
}

function emitTableFunction({ source, form, outer, alias, at }: TableFunction, context: Context): Relation {
  const { data, form: name } = source as Special;
  const collection = form ? undefined : asCollection(emitExpression(source, context), at);
  const rows = collection
    ? unnested(collection)
    : (context.catalog.language.tableForms.get(name) ?? fail(`There is no ${name}.`, at)).emit(data, context, at);
  // With (+), a row that has no rows here is kept.
  const sql = outer ? `select r.* from (select) one left join (${rows.sql}) r on true` : rows.sql;
  const relation = relationOf(aliased(`lateral (${sql})`, rows.columns, alias ?? 'f', context), alias);
  return collection?.type.element.kind === 'object' ? withWholeElement(relation, alias) : relation;
}

/** `VALUE(alias)` reads this column. */
export const WHOLE_ELEMENT = 'OBJECT_VALUE';

/** The last column is the object itself, which `*` leaves out. */
function withWholeElement(relation: Relation, name: string | undefined): Relation {
  const star = relation.star.slice(0, -1);
  const whole = relation.star.slice(-1).map((column) => ({ ...column, hidden: true }));
  return { ...relation, star, sources: [{ name, columns: [...star, ...whole] }] };
}

function unnested({ sql, type }: ReturnType<typeof asCollection>): { sql: string; columns: OutputColumn[] } {
  const { element } = type;
  if (element.kind !== 'object')
    return { sql: `select * from unnest(${sql})`, columns: [{ name: 'COLUMN_VALUE', type: element, computed: true }] };
  const attributes = element.fields.map(({ name }) => `(item).${quoteName(name)}`);
  return {
    sql: `select ${[...attributes, 'item'].join(', ')} from (${elementsOf(sql, type)}) elements`,
    columns: [
      ...element.fields.map((field) => ({ ...field, storage: storageOf(field) })),
      { name: WHOLE_ELEMENT, type: element },
    ],
  };
}
