import { fail } from '@rowgate/syntax';
import { BOOLEAN, NUMBER } from '../../types/oracle-type.ts';
import { integerValue, type Typed } from '../../types/typed.ts';
import { keyOf, limitOf, type MethodCall, subscript } from './collections.ts';
import { slotType } from './plsql-types.ts';
import { makeSparse } from './sparse-tables.ts';
import type { Target } from './variables.ts';

/** The subscript next to `from`, in the direction of `step`. */
function neighbour({ value: { sql }, type }: MethodCall, from: string, step: number): Typed {
  if (type.key) return keyOf(`rowgate.map_neighbour(${sql}, ${from}, ${step})`, type);
  return { sql: `rowgate.${type.sparse ? 'live' : 'list'}_neighbour(${sql}, ${from}, ${step})`, type: NUMBER };
}

const FUNCTIONS: Readonly<Record<string, (call: MethodCall) => Typed>> = {
  COUNT: ({ value: { sql }, type }) =>
    integerValue(
      type.key ? `coalesce(cardinality(${sql}), 0)` : `rowgate.${type.sparse ? 'live' : 'list'}_count(${sql})`,
    ),
  FIRST: (call) => (call.type.key ? keyOf(`(${call.value.sql})[1]`, call.type) : neighbour(call, '0', 1)),
  LAST(call) {
    const size = `cardinality(${call.value.sql})`;
    return call.type.key ? keyOf(`(${call.value.sql})[${size}]`, call.type) : neighbour(call, `${size} + 1`, -1);
  },
  LIMIT: ({ type }) => integerValue(limitOf(type)),
  NEXT: (call) => neighbour(call, subscript(call), 1),
  PRIOR: (call) => neighbour(call, subscript(call), -1),
  EXISTS(call) {
    const {
      value: { sql },
      type,
    } = call;
    const index = subscript(call);
    const live = type.sparse ? ` and ((${sql})[${index}]).gone is not true` : '';
    const test = type.key
      ? `rowgate.map_search(${sql}, ${index}) > 0`
      : `round(${index}) between 1 and cardinality(${sql})${live}`;
    return { sql: `coalesce(${test}, false)`, type: BOOLEAN };
  },
};

export function collectionFunction(name: string, call: MethodCall): Typed | undefined {
  return Object.hasOwn(FUNCTIONS, name) ? FUNCTIONS[name]?.(call) : undefined;
}

export function sizeAfter(call: MethodCall, sign: string, method: string): string {
  if (call.type.key) fail(`An associative array has no ${method} (PLS-00306).`, call.at);
  const change = call.args.length > 0 ? subscript(call) : '1';
  return `rowgate.list_size(${call.value.sql}, ${sign}${change}, ${limitOf(call.type)})`;
}

/** Each gives the code that changes the collection. */
export const COLLECTION_PROCEDURES: Readonly<Record<string, (call: MethodCall<Target>) => string>> = {
  EXTEND(call) {
    const { value, type, args } = call;
    const copied = args.length > 1 && `rowgate.list_element(${value.sql}, ${subscript(call, 1)}, ${limitOf(type)})`;
    const added = `rowgate.list_count(${value.sql}) + 1 .. ${sizeAfter(call, '', 'EXTEND')}`;
    return `for _index in ${added} loop ${value.path}[_index] := ${copied || `null::${slotType(type)}`}; end loop`;
  },
  TRIM: (call) => `${call.value.path} := (${call.value.sql})[:${sizeAfter(call, '-', 'TRIM')}]`,
  DELETE(call) {
    const {
      value: { sql, path },
      type,
      args,
      at,
    } = call;
    const size = `rowgate.list_count(${sql})`;
    if (args.length === 0) return `${path} := ${type.key ? 'null' : `(${sql})[:least(${size}, 0)]`}`;
    const low = subscript(call);
    const high = args.length > 1 ? subscript(call, 1) : low;
    if (type.key) return `${path} := rowgate.map_without(${sql}, ${low}, ${high})`;
    if (type.limit !== undefined) fail('A varray cannot lose single elements (PLS-00306). Use TRIM.', at);
    if (!type.sparse) makeSparse(type, at);
    const range = `greatest(coalesce(${low}, ${size} + 1), 1) .. least(coalesce(${high}, 0), ${size})`;
    return `for _index in ${range} loop ${path}[_index] := row(null, true)::${type.entry}; end loop`;
  },
};
