import type { Expression, OrderItem, Query } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import { asNumber } from '../../types/conversions.ts';
import { integerValue, NULL_VALUE, type Typed } from '../../types/typed.ts';
import { isAggregate } from '../aggregates/aggregate-calls.ts';
import type { Context } from '../context.ts';
import { emitExpression } from '../expressions.ts';
import { clause, emitOrderBy, joinClauses } from '../ordering.ts';
import { intercepting } from '../scopes.ts';
import { type Draft, derive, type NamedValue, selectFrom } from './draft.ts';

/** The most rows that LIMIT takes. */
export const ALL_ROWS = '9223372036854775807';

export function isPlain({ orderBy, offset, fetch }: Query): boolean {
  return orderBy.length === 0 && !offset && !fetch;
}

/** In ORDER BY a column's alias hides a table's column, except inside an aggregate. */
function sortValues(items: readonly OrderItem[], columns: readonly NamedValue[], context: Context): Typed[] {
  const withAliases = intercepting(context, (node) => {
    if (isAggregate(node)) return emitExpression(node, context);
    if (node.kind !== 'name' || node.parts.length > 1) return undefined;
    const [match, ...others] = columns.filter(({ name }) => name === node.parts[0]);
    if (others.some(({ value }) => value.sql !== match?.value.sql))
      fail(`Several columns are called ${match?.name} (ORA-00960). Give them aliases.`, node.at);
    return match?.value;
  });
  return items.map(({ value }) => {
    if (value.kind !== 'literal' || value.type !== 'number') return emitExpression(value, withAliases);
    return (
      columns[Math.trunc(Number(value.value)) - 1]?.value ??
      fail(`There is no column number ${value.value} (ORA-01785).`, value.at)
    );
  });
}

/** Adds DISTINCT, ORDER BY, OFFSET and FETCH to rows. `context` is the one that their values were made in. */
export function finishRows(rows: Draft, distinct: boolean, query: Query, context: Context): Draft {
  const orderBy = query.siblings ? [] : query.orderBy;
  const keys = sortValues(orderBy, rows.columns, context);
  const width = rows.columns.length;
  const counted = query.fetch?.percent ? [integerValue('(count(*) over ())')] : [];
  if (!distinct && counted.length === 0) return limited(rows, sortedBy(orderBy, keys, context), query, context);
  if (distinct && counted.length > 0)
    refuse('FETCH ... PERCENT with DISTINCT', 'Put the DISTINCT in a subquery', query.at);
  // PostgreSQL sorts distinct rows only by what it selects, so the keys go along as further columns.
  const columns = [...rows.columns, ...[...keys, ...counted].map((value) => ({ name: 'KEY', value }))];
  const inner = derive(
    { columns, render: (list) => rows.render(distinct ? [`distinct ${list[0]}`, ...list.slice(1)] : list) },
    'd',
    context,
  );
  const values = inner.columns.map(({ value }) => value);
  const order = sortedBy(orderBy, values.slice(width), context);
  const finish = counted.length > 0 ? percentOf : limited;
  const draft = finish(selectFrom(inner), order, query, context);
  return { ...draft, columns: draft.columns.slice(0, width) };
}

function sortedBy(items: readonly OrderItem[], keys: readonly Typed[], context: Context): string {
  return clause(
    'order by',
    emitOrderBy(items, context, (item) => keys[items.indexOf(item)] ?? NULL_VALUE),
  );
}

/** A count of rows: NULL and negative numbers are 0, and a fraction is dropped. */
export function rowCount(number: string): string {
  return /^\d{1,18}(?=::numeric$)/.exec(number)?.[0] ?? `least(trunc(greatest(${number}, 0)), ${ALL_ROWS})`;
}

function amount(expression: Expression, context: Context): string {
  return asNumber(emitExpression(expression, { ...context, scope: context.scope?.parent }), expression.at);
}

function limited(rows: Draft, order: string, { offset, fetch }: Query, context: Context): Draft {
  // An offset of NULL gives no rows.
  const start = offset && amount(offset, context);
  const skip =
    start &&
    rowCount(offset.kind === 'literal' && offset.type === 'number' ? start : `coalesce(${start}, ${ALL_ROWS})`);
  const count = fetch && rowCount(amount(fetch.count, context));
  const limit = fetch?.withTies && order ? `fetch first (${count}) rows with ties` : clause('limit', count);
  return { ...rows, render: (list) => joinClauses([rows.render(list), order, clause('offset', skip), limit], '\n') };
}

/** The last column of `rows` is their number. */
function percentOf(rows: Draft, order: string, { offset, fetch, at }: Query, context: Context): Draft {
  const place = integerValue(`(${fetch?.withTies && order ? 'rank' : 'row_number'}() over (${order}))`);
  if (offset && fetch?.withTies) refuse('OFFSET with PERCENT WITH TIES', 'Filter on RANK() in a subquery', at);
  const inner = derive({ ...rows, columns: [...rows.columns, { name: 'PLACE', value: place }] }, 'p', context);
  const [total, position] = inner.columns.slice(-2).map(({ value }) => value.sql);
  const skip = offset ? rowCount(`coalesce(${amount(offset, context)}, ${ALL_ROWS})`) : '0';
  const share = `ceil(${total} * ${fetch ? amount(fetch.count, context) : ''} * 0.01)`;
  return selectFrom(inner, `where ${position} > ${skip} and ${position} <= ${skip} + ${share}`, `order by ${position}`);
}
