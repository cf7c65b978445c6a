import type { OrderItem } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import { asNumber, asText, convert } from '../../types/conversions.ts';
import { isDatetime, NUMBER, postgresType, STRING, TIMESTAMP, withoutZone } from '../../types/oracle-type.ts';
import { integerValue, NULL_VALUE, numberValue, type Typed } from '../../types/typed.ts';
import { instantOf } from '../../types/zones.ts';
import { quotient } from '../arithmetic.ts';
import { emitExpression } from '../expressions.ts';
import { emitOrderBy, sortKey } from '../ordering.ts';
import {
  aggregate,
  first,
  type GroupFunction,
  type GroupFunctions,
  type Invocation,
  like,
  withinGroup,
} from './invocation.ts';
import { sortedArray } from './totals.ts';

const listagg: GroupFunction = {
  arity: [1, 2],
  takes: ['distinct', 'withinGroup'],
  emit(invocation) {
    const { call, args, window, context } = invocation;
    const value = asText(first(invocation), call.at);
    const separator = args[1] ? `coalesce(${asText(args[1], call.at)}, '')` : "''";
    // Oracle breaks ties by the value itself.
    const orderBy = [
      ...withinGroup(invocation),
      ...call.args.slice(0, 1).map((each) => ({ value: each.value, descending: false })),
    ];
    if (!window && !call.distinct) {
      const order = call.withinGroup ? ` order by ${emitOrderBy(orderBy, context)}` : '';
      return { sql: `(${aggregate(invocation, 'string_agg', `${value}, ${separator}${order}`)})`, type: STRING };
    }
    const values = sortedArray(invocation, value, orderBy);
    return {
      sql: `nullif(array_to_string(${call.distinct ? `rowgate.distinct_values(${values})` : values}, ${separator}), '')`,
      type: STRING,
    };
  },
};

const collect: GroupFunction = {
  arity: [1, 1],
  takes: ['distinct', 'withinGroup'],
  emit(invocation) {
    const { sql, type } = first(invocation);
    const postgres = `${postgresType(type)}[]`;
    const values = sortedArray(invocation, sql, withinGroup(invocation), `num_nulls(${sql}) = 0`);
    const kept = invocation.call.distinct ? `rowgate.distinct_values(${values})` : values;
    return {
      sql: `coalesce(${kept}, '{}')::${postgres}`,
      type: { kind: 'collection', name: 'COLLECT', postgres, element: type },
    };
  },
};

function measure(invocation: Invocation): [item: OrderItem, value: Typed] {
  const [item, second] = withinGroup(invocation);
  if (!item || second) fail(`${invocation.name} needs WITHIN GROUP (ORDER BY one value).`, invocation.call.at);
  return [item, emitExpression(item.value, invocation.context)];
}

function interpolate(invocation: Invocation, value: Typed, fraction: Typed, descending: boolean): Typed {
  const { at } = invocation.call;
  const dated = isDatetime(value.type);
  const amount = dated ? `extract(epoch from ${instantOf(value).sql})` : asNumber(value, at);
  const sql = `rowgate.percentile(${aggregate(invocation, 'array_agg', amount)}, ${asNumber(fraction, at)}, ${descending})`;
  return dated
    ? convert({ sql: `(to_timestamp(${sql}) at time zone 'UTC')`, type: TIMESTAMP }, value.type, at)
    : { sql, type: NUMBER, wide: true };
}

/** Where the arguments would come among the rows of the group. */
function hypothetical(name: string, finish: (place: string, rows: string) => Typed): GroupFunction {
  return {
    arity: [1, Number.POSITIVE_INFINITY],
    takes: ['withinGroup'],
    emit(invocation) {
      const { args, call, context } = invocation;
      const items = withinGroup(invocation);
      if (items.length !== args.length)
        fail(`${invocation.name} needs OVER, or as many arguments as WITHIN GROUP has keys.`, call.at);
      const values = items.map(
        (item, index) =>
          convert(args[index] ?? NULL_VALUE, withoutZone(emitExpression(item.value, context).type), call.at).sql,
      );
      return finish(
        `(${name}(${values.join(', ')}) within group (order by ${emitOrderBy(items, context)}))`,
        'count(*)',
      );
    },
  };
}

const DISCRETE_PERCENTILE: GroupFunctions[string] = {
  arity: [1, 1],
  takes: ['withinGroup'],
  emit(invocation) {
    const [item, value] = measure(invocation);
    const values = sortedArray(invocation, value.sql, [item], `${value.sql} is not null`);
    return like(value, `rowgate.discrete_percentile(${values}, ${asNumber(first(invocation), invocation.call.at)})`);
  },
};

export const ORDERED_AGGREGATES: GroupFunctions = {
  LISTAGG: listagg,
  COLLECT: collect,
  MEDIAN: { arity: [1, 1], emit: (each) => interpolate(each, first(each), numberValue('0.5'), false) },
  PERCENTILE_CONT: {
    arity: [1, 1],
    takes: ['withinGroup'],
    emit(invocation) {
      const [item, value] = measure(invocation);
      return interpolate(invocation, value, first(invocation), item.descending);
    },
  },
  PERCENTILE_DISC: DISCRETE_PERCENTILE,
  // The exact value is within any margin of error.
  APPROX_PERCENTILE: DISCRETE_PERCENTILE,
  APPROX_MEDIAN: { arity: [1, 1], emit: (each) => interpolate(each, first(each), numberValue('0.5'), false) },
  STATS_MODE: {
    arity: [1, 1],
    emit: (each) =>
      like(first(each), `(mode() within group (order by ${sortKey({ ...first(each), column: false }, each.context)}))`),
  },
  RANK: hypothetical('rank', (place) => integerValue(place)),
  DENSE_RANK: hypothetical('dense_rank', (place) => integerValue(place)),
  PERCENT_RANK: hypothetical('rank', (place, rows) => quotient(`${place} - 1`, `greatest(${rows}, 1)`)),
  CUME_DIST: hypothetical('cume_dist', (share, rows) =>
    quotient(`round(${share} * (${rows} + 1))::numeric`, `${rows} + 1`),
  ),
};
