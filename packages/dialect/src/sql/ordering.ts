import type { OrderItem } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import { isText, isZoned, typeName } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { isEnum } from './columns.ts';
import { binaryOrder } from './comparisons.ts';
import type { Context } from './context.ts';
import { emitExpression } from './expressions.ts';

/** The stored types that group and sort as their Oracle types do. */
const SORTS_ALIKE = ['integer', 'date', 'bpchar', 'uuid'];

/** The SQL to group by. A constant keeps its cast, or PostgreSQL would read it as a position. */
export function groupKey({ sql, type, native, column }: Typed): string {
  if (type.kind === 'null') return `${sql}::text`;
  return column && native && (SORTS_ALIKE.includes(native.type) || isEnum(native.type))
    ? native.sql
    : /^(?:true|false)$/.test(sql)
      ? `${sql}::boolean`
      : sql;
}

/** The SQL to sort by. */
export function sortKey(value: Typed, context: Context): string {
  if (isZoned(value.type)) return `${value.sql}::timestamptz`;
  const key = groupKey(value);
  const hasOwnOrder = key === value.native?.sql && (value.native.type === 'uuid' || isEnum(value.native.type));
  return isText(value.type) && !hasOwnOrder ? binaryOrder(key, context) : key;
}

/** `resolve` gives a value for the items that are not plain expressions, such as positions. Both engines sort NULL last. */
export function emitOrderBy(
  items: readonly OrderItem[],
  context: Context,
  resolve?: (item: OrderItem) => Typed,
): string {
  const { orderedValue } = context.catalog.language;
  return items
    .map((item) => {
      const value = orderedValue(resolve?.(item) ?? emitExpression(item.value, context), context, item.value.at);
      if (value.type.kind === 'xml')
        fail(`Values of type ${typeName(value.type)} cannot be sorted (ORA-22950).`, item.value.at);
      return `${sortKey(value, context)}${item.descending ? ' desc' : ''}${item.nulls ? ` nulls ${item.nulls.toLowerCase()}` : ''}`;
    })
    .join(', ');
}

export function reversed(items: readonly OrderItem[]): OrderItem[] {
  return items.map(({ value, descending, nulls }) => ({
    value,
    descending: !descending,
    nulls: nulls && (nulls === 'FIRST' ? 'LAST' : 'FIRST'),
  }));
}

/** The keyword and its content, or nothing when there is no content. */
export function clause(keyword: string, content: string | undefined): string {
  return content ? `${keyword} ${content}` : '';
}

export function joinClauses(clauses: readonly (string | undefined)[], separator = ' '): string {
  return clauses.filter(Boolean).join(separator);
}
