import type { OrderItem } from '@rowgate/syntax';
import { fail, refuse } from '@rowgate/syntax';
import { asNumber, convert } from '../../types/conversions.ts';
import { BOOLEAN, FLOAT, isInterval, isText, isZoned, NUMBER, postgresType, widest } from '../../types/oracle-type.ts';
import { integerValue, type Typed } from '../../types/typed.ts';
import { instantOf } from '../../types/zones.ts';
import { quotient } from '../arithmetic.ts';
import { isEnum } from '../columns.ts';
import { binaryOrder } from '../comparisons.ts';
import { emitExpression } from '../expressions.ts';
import { emitOrderBy, groupKey, reversed, sortKey } from '../ordering.ts';
import { aggregate, first, type GroupFunction, type GroupFunctions, type Invocation, like } from './invocation.ts';
import { emitOver, WHOLE_PARTITION } from './windows.ts';

function keepOrder({ call: { keep } }: Invocation): readonly OrderItem[] {
  return keep?.last ? reversed(keep.orderBy) : (keep?.orderBy ?? []);
}

/**
 * PostgreSQL has no KEEP, and no DISTINCT in a window. For those this gives the array of the values that count;
 * otherwise undefined.
 */
function countedValues(invocation: Invocation, value: string): string | undefined {
  const { call, window, context } = invocation;
  if (!call.keep)
    return call.distinct && window
      ? `rowgate.distinct_values(${aggregate(invocation, 'array_agg', value)})`
      : undefined;
  const orderBy = keepOrder(invocation);
  const keys = orderBy
    .map((item) => emitExpression(item.value, context))
    .map((key) => (key.type.kind === 'number' ? `trim_scale(${key.sql})` : groupKey(key)));
  const sorted = [value, `row(${keys.join(', ')})::text`].map((sql) => sortedArray(invocation, sql, orderBy));
  const kept = `rowgate.leading_values(${sorted.join(', ')})`;
  return call.distinct ? `rowgate.distinct_values(${kept})` : kept;
}

/** The group's values in an order. A window function cannot sort its argument, so its window does. */
export function sortedArray(
  invocation: Invocation,
  value: string,
  orderBy: readonly OrderItem[],
  only?: string,
): string {
  const { window, context } = invocation;
  if (window)
    return aggregate(
      { ...invocation, window: { ...window, orderBy, frame: WHOLE_PARTITION } },
      'array_agg',
      value,
      only,
    );
  return aggregate(
    invocation,
    'array_agg',
    orderBy.length > 0 ? `${value} order by ${emitOrderBy(orderBy, context)}` : value,
    only,
  );
}

function plain(invocation: Invocation, name: string, value: string): string {
  return aggregate(invocation, name, invocation.call.distinct ? `distinct ${value}` : value);
}

function addend(invocation: Invocation): Typed {
  const value = first(invocation);
  return isInterval(value.type)
    ? value
    : convert(value, value.type.kind === 'float' ? FLOAT : NUMBER, invocation.call.at);
}

function total(name: 'sum' | 'avg'): GroupFunction {
  return {
    arity: [1, 1],
    takes: ['distinct', 'keep'],
    emit(invocation) {
      const { sql, type, wide } = addend(invocation);
      const values = countedValues(invocation, sql);
      if (type.kind !== 'number') {
        if (values)
          refuse('KEEP or an analytic DISTINCT on this type', 'Convert the value to NUMBER', invocation.call.at);
        return { sql: plain(invocation, name, sql), type: widest(type) };
      }
      if (values)
        return { sql: `rowgate.${name === 'sum' ? 'sum_of' : 'mean_of'}(${values})`, type: NUMBER, wide: true };
      const sum = plain(invocation, 'sum', sql);
      if (name === 'avg') return quotient(sum, plain(invocation, 'count', sql));
      return { sql: wide ? `rowgate.as_number(${sum})` : `(${sum})`, type: NUMBER, wide };
    },
  };
}

const count: GroupFunction = {
  arity: [1, 1],
  takes: ['distinct', 'keep', 'star'],
  emit(invocation) {
    const { star } = invocation.call;
    const value = star ? '1' : groupKey(instantOf(first(invocation)));
    const values = countedValues(invocation, value);
    return integerValue(values ? `cardinality(${values})` : `(${plain(invocation, 'count', star ? '*' : value)})`);
  },
};

function keptExtreme(invocation: Invocation, direction: string): string {
  const { window, context } = invocation;
  const value = first(invocation);
  const order = `${emitOrderBy(keepOrder(invocation), context)}, ${sortKey(value, context)} ${direction} nulls last`;
  if (!window) return `(${aggregate(invocation, 'array_agg', `${value.sql} order by ${order}`)})[1]`;
  const partition = emitOver({ partitionBy: window.partitionBy, orderBy: [] }, context).slice(0, -1);
  return `(first_value(${value.sql})${partition} order by ${order}))`;
}

/** What PostgreSQL 15 has no MIN and MAX for: how to make it something that has, and back. */
const DETOURS: Readonly<Record<string, readonly [(sql: string) => string, (sql: string) => string]>> = {
  bytea: [(sql) => `encode(${sql}, 'hex') collate "C"`, (sql) => `decode(${sql}, 'hex')`],
  boolean: [(sql) => `${sql}::int`, (sql) => `(${sql})::boolean`],
};

function extreme(name: 'min' | 'max'): GroupFunction {
  return {
    arity: [1, 1],
    takes: ['distinct', 'keep'],
    emit(invocation) {
      const { call, context } = invocation;
      const value = first(invocation);
      if (call.keep) return like(value, keptExtreme(invocation, name === 'min' ? 'asc' : 'desc'));
      if (isZoned(value.type)) return like(value, `(${aggregate(invocation, `rowgate.zoned_${name}`, value.sql)})`);
      const detour = DETOURS[postgresType(value.type)];
      if (detour) return like(value, detour[1](aggregate(invocation, name, detour[0](value.sql))));
      if (value.native?.type === 'integer') return integerValue(`(${aggregate(invocation, name, value.native.sql)})`);
      if (isEnum(value.native?.type)) return like(value, `(${aggregate(invocation, name, value.native.sql)})::text`);
      const key = isText(value.type) ? binaryOrder(value.sql, context) : value.sql;
      // The result must not carry the binary collation into UPPER and its like.
      return like(value, `(${aggregate(invocation, name, key)}${key === value.sql ? '' : ' collate "default"'})`);
    },
  };
}

function logical(name: string): GroupFunction {
  return {
    arity: [1, 1],
    emit: (invocation) => ({
      sql: `(${aggregate(invocation, name, convert(first(invocation), BOOLEAN, invocation.call.at).sql)})`,
      type: BOOLEAN,
    }),
  };
}

function bitwise(name: string): GroupFunction {
  return {
    arity: [1, 1],
    emit: (each) =>
      integerValue(`coalesce(${aggregate(each, name, `trunc(${asNumber(first(each), each.call.at)})::bigint`)}, 0)`),
  };
}

function grouping(most: number): GroupFunction {
  return { arity: [1, most], emit: ({ args }) => integerValue(`grouping(${args.map(groupKey).join(', ')})`) };
}

export const TOTALS: GroupFunctions = {
  COUNT: count,
  APPROX_COUNT_DISTINCT: {
    arity: [1, 1],
    emit: (each) => count.emit({ ...each, call: { ...each.call, distinct: true } }),
  },
  SUM: total('sum'),
  AVG: total('avg'),
  MIN: extreme('min'),
  MAX: extreme('max'),
  ANY_VALUE: {
    arity: [1, 1],
    takes: ['distinct'],
    emit: (each) => like(first(each), `(${aggregate(each, 'rowgate.first_known', first(each).sql)})`),
  },
  BIT_AND_AGG: bitwise('bit_and'),
  BIT_OR_AGG: bitwise('bit_or'),
  BIT_XOR_AGG: bitwise('bit_xor'),
  BOOLEAN_AND_AGG: logical('bool_and'),
  BOOLEAN_OR_AGG: logical('bool_or'),
  GROUPING: grouping(1),
  GROUPING_ID: grouping(31),
  GROUP_ID: { arity: [0, 0], emit: ({ call }) => refuse('GROUP_ID', 'List each grouping set once', call.at) },
  WM_CONCAT: {
    arity: [1, 1],
    takes: ['distinct'],
    emit: ({ call }) => fail('Oracle has withdrawn WM_CONCAT. Use LISTAGG.', call.at),
  },
};
