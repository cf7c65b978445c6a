import type { Expression, OrderItem, Query, Select, SelectItem, Window } from '@rowgate/syntax';
import { contains, fail, plainName, refuse, shapeOf } from '@rowgate/syntax';
import type { Typed } from '../../types/typed.ts';
import { warnOfZonedKeys } from '../../types/zones.ts';
import { isAggregate, isAnalytic } from '../aggregates/aggregate-calls.ts';
import { completeWindow } from '../aggregates/windows.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { clause, joinClauses } from '../ordering.ts';
import { intercepting, isNamed, matchColumn, within } from '../scopes.ts';
import { forOneRow } from '../sequences.ts';
import { connect } from './connect-by.ts';
import { checkNoRowGenerator } from './dictionary.ts';
import { type Draft, derive, type NamedValue } from './draft.ts';
import { emitFrom, type Rows } from './from-clause.ts';
import { checkDistinctOrder, checkGrouping } from './group-checks.ts';
import { emitGrouping, sealConcatenatedKeys, splitNestedAggregates } from './grouping.ts';
import { withOwnAggregates } from './own-aggregates.ts';
import type { Relation } from './relations.ts';
import { isRownum, rowNumber, splitRownum } from './rownum.ts';
import { carriedColumns, restaged } from './stage.ts';
import { finishRows, isPlain } from './tail.ts';

/** A block's rows after WHERE, as clauses, and the context in which the rest of it is translated. */
interface Filtered {
  readonly clauses: readonly string[];
  readonly rows: Rows;
  readonly context: Context;
}

/** `query` has the ORDER BY and the other clauses that follow this SELECT. */
export function draftSelect(written: Select, query: Query, outer: Context): Draft {
  const select = splitNestedAggregates(written);
  if (query.siblings && !select.hierarchy) fail('ORDER SIBLINGS BY needs a CONNECT BY clause (ORA-30929).', query.at);
  checkNoRowGenerator(select, outer);
  const joined = emitFrom(select, outer);
  const tree = select.hierarchy && connect(joined, select, select.hierarchy, query, outer);
  const windows = namedWindows(select);
  const enter = (rows: Rows): Context => within(outer, rows.sources, { intercept: tree?.intercept, windows });
  const { clauses, rows, context } = filter(tree?.rows ?? joined, select, query, enter);
  checkGrouping(select, query.siblings ? [] : query.orderBy, rows);
  const { items, having, orderBy } = sealConcatenatedKeys(
    { items: select.items, having: select.having, orderBy: byAlias(query.orderBy, select) },
    select,
    rows.sources,
  );
  const listContext = forOneRow(items, withOwnAggregates(context));
  const columns = items.flatMap((item) => emitItem(item, rows, listContext));
  if (select.distinct && !query.siblings) checkDistinctOrder(select, query.orderBy, columns, rows.sources);
  if (select.distinct || select.groupBy) warnOfZonedKeys(keyValues(select, items, columns), select.at);
  const grouping = emitGrouping({ ...select, having }, context);
  const order = !select.distinct && isPlain(query) ? grouping.order : '';
  const body: Draft = {
    columns,
    render: (list) => joinClauses([`select ${list.join(', ')}`, ...clauses, ...grouping.clauses, order], '\n'),
  };
  // Oracle lets a lone row of totals be sorted by any column.
  const lone = !select.groupBy && contains(select.items, isAggregate);
  const draft = finishRows(body, select.distinct, { ...query, orderBy: lone ? [] : orderBy }, context);
  const lock = emitLock(query, rows);
  return { ...draft, render: (list) => joinClauses([draft.render(list), lock], '\n') };
}

/** The selected values that tell one row from another. */
function keyValues({ distinct }: Select, items: readonly SelectItem[], columns: readonly NamedValue[]): Typed[] {
  return columns.filter((_, index) => distinct || !contains(items[index], isAggregate)).map(({ value }) => value);
}

/** A sort key that repeats a select item is that item, even if its alias hides a column that it uses. */
function byAlias(orderBy: readonly OrderItem[], { items }: Select): readonly OrderItem[] {
  const isCompound = ({ kind }: Expression): boolean => kind !== 'name' && kind !== 'literal';
  if (!orderBy.some(({ value }) => isCompound(value))) return orderBy;
  const aliases = new Map(
    items.flatMap((item) => (item.kind === 'item' && item.alias ? [[shapeOf(item.value), item.alias] as const] : [])),
  );
  return orderBy.map((key) => {
    const alias = isCompound(key.value) && aliases.get(shapeOf(key.value));
    return alias ? { ...key, value: { kind: 'name', at: key.value.at, parts: [alias], quoted: true } } : key;
  });
}

function namedWindows({ windows = [], at }: Select): Map<string, Window> {
  const named = new Map<string, Window>();
  for (const { name, window } of windows) named.set(name, completeWindow(window, named, at));
  return named;
}

function withRownum(context: Context, value: Typed): Context {
  return intercepting(context, (node) => (isRownum(node) ? value : undefined));
}

/** Rows are numbered after WHERE and before everything else, so any later step needs them numbered in a subquery. */
function filter(rows: Rows, select: Select, query: Query, enter: (rows: Rows) => Context): Filtered {
  const context = enter(rows);
  const { where, limit } = splitRownum(rows.where, context);
  const clauses = [clause('from', rows.sql), clause('where', where), clause('limit', limit)];
  const later = [select.items, select.groupBy, select.having, select.windows, query.siblings ? [] : query.orderBy];
  const numbered = contains(later, isRownum);
  const reworked =
    select.distinct ||
    select.groupBy ||
    select.having ||
    !isPlain(query) ||
    contains(later, (node) => isAggregate(node) || isAnalytic(node));
  if (!reworked || (!limit && !numbered)) return { clauses, rows, context: withRownum(context, rowNumber()) };
  const carried = carriedColumns(rows, later);
  const columns = [...carried, { name: 'ROWNUM', value: rowNumber() }];
  const inner = derive(
    { columns, render: (list) => joinClauses([`select ${list.join(', ')}`, ...clauses], '\n') },
    'r',
    context,
  );
  const staged = { ...restaged(rows, carried, inner.columns), sql: inner.sql, where: [] };
  return {
    clauses: [`from ${inner.sql}`],
    rows: staged,
    context: withRownum(enter(staged), inner.columns.at(-1)?.value ?? rowNumber()),
  };
}

export function emitItem(item: SelectItem, rows: Relation, context: Context): NamedValue[] {
  if (item.kind === 'item')
    return [{ name: item.alias ?? plainName(item.value) ?? item.label, value: emitExpression(item.value, context) }];
  if (item.qualifier.length === 0) return rows.sql === '' ? fail('* needs a FROM clause.', item.at) : [...rows.star];
  const source = rows.sources.find((each) => isNamed(each, item.qualifier));
  return (
    source?.columns.filter(({ hidden }) => !hidden) ??
    fail(`There is no table ${item.qualifier.join('.')} in this query (ORA-00904).`, item.at)
  );
}

function emitLock({ forUpdate, at }: Query, { sources, lockable }: Rows): string {
  if (!forUpdate) return '';
  const tables = forUpdate.of.map((name) => {
    const match =
      matchColumn(sources, name) ?? fail(`There is no column ${name.parts.join('.')} to lock (ORA-00904).`, name.at);
    return (
      lockable?.get(match.source) ??
      refuse('FOR UPDATE OF a subquery or with ROWNUM and ORDER BY', 'Lock the rows by their keys', at)
    );
  });
  return joinClauses(['for update', clause('of', [...new Set(tables)].join(', ')), forUpdate.wait.toLowerCase()]);
}
