import type { FromItem, Query } from '@rowgate/syntax';
import { contains } from '@rowgate/syntax';
import { isAggregate } from '../aggregates/aggregate-calls.ts';
import type { Context } from '../context.ts';
import { isDual } from './relations.ts';

/** Whether the item is sure to have at most one row. */
export function isSingleRow(item: FromItem, context: Context): boolean {
  if (item.kind === 'derived') return givesOneRow(item.query, context);
  if (item.kind !== 'table') return false;
  const common = item.table.schema === undefined ? context.commonTables?.get(item.table.name) : undefined;
  return common ? common.singleRow === true : isDual(item.table, context);
}

export function givesOneRow({ body, with: tables }: Query, context: Context): boolean {
  if (body.kind !== 'select' || tables.length > 0 || body.groupBy) return false;
  return (
    contains(body.items, isAggregate) || (!body.hierarchy && body.from.every((item) => isSingleRow(item, context)))
  );
}
