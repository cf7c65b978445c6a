import type { DefaultValue, Expression, Insert, InsertInto, MultiInsert, Place } from '@rowgate/syntax';
import type { TableColumn } from '../../catalog/catalog.ts';
import { quoteName } from '../../names.ts';
import { NUMBER } from '../../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../../types/typed.ts';
import type { Context, EmittedChange } from '../context.ts';
import { emitCondition } from '../expressions.ts';
import { clause, joinClauses } from '../ordering.ts';
import { aliased, closeDraft } from '../queries/draft.ts';
import { draftQuery } from '../queries/query.ts';
import { intercepting, within } from '../scopes.ts';
import { advancedSequences, forOneRow, sequenceOf } from '../sequences.ts';
import {
  type Changed,
  checkCount,
  emitStored,
  recordValues,
  resolveTarget,
  storedValue,
  targetColumn,
  withReturning,
} from './target.ts';

/** The columns that an INSERT fills. Without a list, virtual columns count only if there are values for them. */
export function insertedColumns(
  { columns }: InsertInto,
  changed: Changed,
  count: number,
  at: Place,
): readonly TableColumn[] {
  const all = changed.table.columns;
  const filled =
    columns?.map((name) => targetColumn(changed, name)) ??
    (count === all.length ? all : all.filter(({ generated }) => generated !== 'virtual'));
  checkCount(count, filled.length, at);
  return filled;
}

export function columnList(columns: readonly TableColumn[]): string {
  return `(${columns.map(({ name }) => quoteName(name)).join(', ')})`;
}

function orDefault(sql: string, column: TableColumn): string {
  return column.generated === 'on-null' && sql !== 'default' ? `coalesce(${sql}, ${column.default})` : sql;
}

function storedRow(values: readonly Typed[], columns: readonly TableColumn[], at: Place): string[] {
  return columns.map((column, index) => orDefault(storedValue(values[index] ?? NULL_VALUE, column, at), column));
}

function emitRow(
  row: readonly (Expression | DefaultValue)[],
  columns: readonly TableColumn[],
  { table }: Changed,
  context: Context,
  at: Place,
): string[] {
  checkCount(row.length, columns.length, at);
  const rowContext = forOneRow(row, context);
  // PostgreSQL evaluates the values in the table's order, which decides where a sequence advances.
  const inOrder = table.columns.filter((column) => columns.includes(column));
  const values = new Map(
    inOrder.map((column) => [
      column,
      emitStored(row[columns.indexOf(column)] ?? { kind: 'default', at }, column, rowContext),
    ]),
  );
  return columns.map((column) => orDefault(values.get(column) ?? 'default', column));
}

/** `(columns) values (...)` */
export function emitValues(into: InsertInto, changed: Changed, context: Context, at: Place): string {
  const record = into.record && recordValues(into.record, changed, context);
  const columns = insertedColumns(into, changed, (record ?? into.rows?.[0] ?? []).length, at);
  const rows = record
    ? [storedRow(record, columns, at)]
    : (into.rows ?? []).map((row) => emitRow(row, columns, changed, context, at));
  return `${columnList(columns)}\nvalues ${rows.map((row) => `(${row.join(', ')})`).join(', ')}`;
}

export function emitInsert(insert: Insert, context: Context): EmittedChange {
  const { query, at } = insert;
  const changed = resolveTarget(insert.target, context);
  if (!query)
    return withReturning(
      `insert into ${changed.sql} ${emitValues(insert, changed, within(context, []), at)}`,
      insert.returning,
      changed,
      context,
    );
  const draft = draftQuery(query, context);
  const columns = insertedColumns(insert, changed, draft.columns.length, at);
  const rows = draft.render(
    storedRow(
      draft.columns.map(({ value }) => value),
      columns,
      query.at,
    ),
  );
  return { sql: `insert into ${changed.sql} ${columnList(columns)}\n${rows}`, returning: [] };
}

/** The query runs once, and each INTO reads its rows. A sequence advances once for each of them, for all INTOs. */
export function emitMultiInsert(insert: MultiInsert, outer: Context): EmittedChange {
  const query = closeDraft(draftQuery(insert.query, outer));
  const sequences = [...advancedSequences(insert.branches, outer)];
  const name = outer.freshName('rows');
  const numbers = sequences.map((sequence) => ({ name: `#${sequence}`, type: NUMBER }));
  const rows = aliased(name, [...query.columns, ...numbers], 'r', outer);
  const given = rows.columns.slice(0, query.columns.length);
  const context = intercepting(within(outer, [{ columns: given }]), (node) => {
    const index = sequences.indexOf(sequenceOf(node, outer) ?? '');
    return index < 0 ? undefined : rows.columns[given.length + index]?.value;
  });
  const earlier: string[] = [];
  const inserts = insert.branches.flatMap(({ when, inserts: targets }) => {
    const own = typeof when === 'object' ? [emitCondition(when, context)] : [];
    const conditions = [
      ...(insert.first || when === 'else' ? earlier.map((condition) => `${condition} is not true`) : []),
      ...own,
    ];
    earlier.push(...own);
    const from = joinClauses([`from ${rows.sql}`, clause('where', conditions.join(' and '))]);
    return targets.map((into) => ({
      name: outer.freshName('into'),
      sql: `${insertSelect(
        into,
        given.map(({ value }) => value),
        context,
      )} ${from} returning 1`,
    }));
  });
  const source = `select ${['q.*', ...sequences.map((sequence) => `nextval(${sequence})::numeric`)].join(', ')} from (${query.sql}) q`;
  const parts = [`${name} as materialized (${source})`, ...inserts.map((each) => `${each.name} as (${each.sql})`)];
  const total = `select count(*) from (${inserts.map((each) => `table ${each.name}`).join(' union all ')}) inserted`;
  return { sql: `with ${parts.join(',\n')}\n${total}`, returning: [], selectsCount: true };
}

function insertSelect(into: InsertInto, given: readonly Typed[], context: Context): string {
  const { at } = into.target;
  const changed = resolveTarget(into.target, context);
  const [row] = into.rows ?? [];
  const columns = insertedColumns(into, changed, (row ?? given).length, at);
  const values = row
    ? columns.map((column, index) =>
        orDefault(emitStored(row[index] ?? { kind: 'default', at }, column, context), column),
      )
    : storedRow(given, columns, at);
  // A select list has no DEFAULT, so those columns are left out.
  const filled = columns.filter((_, index) => values[index] !== 'default');
  return `insert into ${changed.sql} ${columnList(filled)} select ${values.filter((value) => value !== 'default').join(', ')}`;
}
