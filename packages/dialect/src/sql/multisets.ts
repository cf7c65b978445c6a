import type { MemberOf, Multiset } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { convert } from '../types/conversions.ts';
import { type CollectionType, isZoned, postgresType, typeName, withoutZone } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { truth } from './conditions.ts';
import type { Context } from './context.ts';
import { emitExpression } from './expressions.ts';

export function asCollection({ sql, type }: Typed, at: Place): { sql: string; type: CollectionType } {
  if (type.kind !== 'collection') fail(`Expected a collection but this is ${typeName(type)} (ORA-22905).`, at);
  return { sql, type };
}

export function emitMemberOf({ operand, collection, at }: MemberOf, context: Context): Typed {
  const { sql, type } = asCollection(emitExpression(collection, context), at);
  const sought = convert(emitExpression(operand, context), withoutZone(type.element), at).sql;
  return truth(`(${sought} = any(${isZoned(type.element) ? `${sql}::timestamptz[]` : sql}))`);
}

/** The elements keep the order of the first operand. */
export function emitMultisetOperation({ operator, distinct, left, right, at }: Multiset, context: Context): Typed {
  const { sql, type } = asCollection(emitExpression(left, context), at);
  const lists = [sql, convert(emitExpression(right, context), type, at).sql].map(
    (list) => `${list}::${postgresType(type.element)}[]`,
  );
  if (operator === 'SUBMULTISET')
    return truth(`(cardinality(rowgate.multiset('EXCEPT', false, ${lists.join(', ')})) = 0)`);
  return { sql: `rowgate.multiset('${operator}', ${distinct}, ${lists.join(', ')})::${type.postgres}`, type };
}

/** `SET(collection)` */
export function distinctElements(value: Typed, at: Place): Typed {
  const { sql, type } = asCollection(value, at);
  return { sql: `rowgate.distinct_elements(${sql}::${postgresType(type.element)}[])::${type.postgres}`, type };
}
