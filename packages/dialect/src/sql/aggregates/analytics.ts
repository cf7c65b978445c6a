import type { Window } from '@rowgate/syntax';
import { refuse } from '@rowgate/syntax';
import { asInteger, asNumber, convert } from '../../types/conversions.ts';
import { STRING } from '../../types/oracle-type.ts';
import { integerValue, NULL_VALUE, numberValue, type Typed } from '../../types/typed.ts';
import { quotient } from '../arithmetic.ts';
import { reversed } from '../ordering.ts';
import { aggregate, first, type GroupFunction, type GroupFunctions, type Invocation, like } from './invocation.ts';

function over(invocation: Invocation, name: string, inside = '', change: Partial<Window> = {}): string {
  return `(${aggregate({ ...invocation, window: { partitionBy: [], orderBy: [], ...invocation.window, ...change } }, name, inside)})`;
}

function partitionSize(invocation: Invocation): string {
  return over(invocation, 'count', '*', { orderBy: [] });
}

function ranking(name: string): GroupFunction {
  return { arity: [0, 0], emit: (invocation) => integerValue(over(invocation, name)) };
}

/** The values in the frame, without NULL if the call ignores it. */
function framedValues(invocation: Invocation): string {
  const { sql } = first(invocation);
  return aggregate(invocation, 'array_agg', sql, invocation.call.ignoreNulls ? `${sql} is not null` : undefined);
}

/** LAG and LEAD. */
function neighbour(name: 'lag' | 'lead'): GroupFunction {
  return {
    arity: [1, 3],
    takes: ['ignoreNulls'],
    emit(invocation) {
      const { call, args } = invocation;
      const given = first(invocation);
      const value = given.type.kind === 'char' ? convert(given, STRING, call.at) : given;
      const distance = asInteger(args[1] ?? numberValue('1'), call.at);
      const offset = /^\d+$/.test(distance) ? distance : `rowgate.at_least(${distance}, 0)`;
      const fallback = convert(args[2] ?? NULL_VALUE, value.type, call.at).sql;
      if (!call.ignoreNulls)
        return like(
          value,
          over(invocation, name, args.length > 1 ? `${value.sql}, ${offset}, ${fallback}` : value.sql),
        );
      return like(value, `coalesce(${knownNeighbour(invocation, name, offset)}, ${fallback})`);
    },
  };
}

function knownNeighbour(invocation: Invocation, name: 'lag' | 'lead', offset: string): string {
  const { at } = invocation.call;
  const { partitionBy = [], orderBy = [] } = invocation.window ?? {};
  if (offset === '0') refuse('An offset of 0 with IGNORE NULLS', 'Use the value itself', at);
  const one = { kind: 'literal', at, type: 'number', value: '1' } as const;
  const frame = {
    unit: 'ROWS',
    start: { direction: 'PRECEDING' },
    end: { direction: 'PRECEDING', offset: one },
  } as const;
  const before = {
    ...invocation,
    window: { partitionBy, orderBy: name === 'lag' ? orderBy : reversed(orderBy), frame },
  };
  return offset === '1'
    ? over(before, 'rowgate.last_known', first(invocation).sql)
    : `rowgate.nth_from_last(${framedValues(before)}, ${offset})`;
}

function edge(name: string, ignoringNulls: string): GroupFunction {
  return {
    arity: [1, 1],
    takes: ['ignoreNulls'],
    emit: (each) => like(first(each), over(each, each.call.ignoreNulls ? ignoringNulls : name, first(each).sql)),
  };
}

function nthValue(invocation: Invocation): Typed {
  const { call, args } = invocation;
  const value = first(invocation);
  const place = asInteger(args[1] ?? NULL_VALUE, call.at);
  if (call.fromLast) return like(value, `rowgate.nth_from_last(${framedValues(invocation)}, ${place})`);
  return like(
    value,
    call.ignoreNulls
      ? `(${framedValues(invocation)})[${place}]`
      : over(invocation, 'nth_value', `${value.sql}, ${place}`),
  );
}

function ratioToReport(invocation: Invocation): Typed {
  const value = asNumber(first(invocation), invocation.call.at);
  return quotient(value, `nullif(${over(invocation, 'sum', value)}, 0)`);
}

/** The functions that mean this only with OVER. */
export const ANALYTICS: GroupFunctions = {
  ROW_NUMBER: ranking('row_number'),
  RANK: ranking('rank'),
  DENSE_RANK: ranking('dense_rank'),
  NTILE: { arity: [1, 1], emit: (each) => integerValue(over(each, 'ntile', asInteger(first(each), each.call.at))) },
  PERCENT_RANK: {
    arity: [0, 0],
    emit: (each) => quotient(`${over(each, 'rank')} - 1`, `greatest(${partitionSize(each)} - 1, 1)`),
  },
  CUME_DIST: { arity: [0, 0], emit: (each) => quotient(over(each, 'count', '*'), partitionSize(each)) },
  LAG: neighbour('lag'),
  LEAD: neighbour('lead'),
  FIRST_VALUE: edge('first_value', 'rowgate.first_known'),
  LAST_VALUE: edge('last_value', 'rowgate.last_known'),
  NTH_VALUE: { arity: [2, 2], takes: ['ignoreNulls', 'fromLast'], emit: nthValue },
  RATIO_TO_REPORT: { arity: [1, 1], emit: ratioToReport },
};
