import { fail, type Place, type Treatment, type TypeName, type TypeTest } from '@rowgate/syntax';
import { isOf, recast, stepsUp } from '../types/hierarchy.ts';
import { BOOLEAN, type ObjectType, typeName } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import type { Context } from './context.ts';
import { emitExpression } from './expressions.ts';
import type { SpecialForm } from './extension-points.ts';
import { resolveType } from './resolve-type.ts';

/** The type that a name gives, which must be a subtype or a supertype of the value's. */
export function relatedType({ type: declared }: Typed, name: TypeName, context: Context, at: Place): ObjectType {
  const type = resolveType(name, context);
  if (type.kind !== 'object' || (stepsUp(type, declared) ?? stepsUp(declared, type)) === undefined)
    fail(`${typeName(type)} is neither a subtype nor a supertype of ${typeName(declared)} (ORA-00932).`, at);
  return type;
}

/** In SQL it is null for an instance of another type. */
export const TREAT: SpecialForm<Treatment> = {
  emit({ operand, type }, context, at): Typed {
    const value = emitExpression(operand, context);
    return recast(value, relatedType(value, type, context, at));
  },
};

/** PL/SQL takes this form before it gets here, when a method follows it. */
export const AS: SpecialForm<Treatment> = {
  emit: (_, __, at) => fail('(object AS supertype) needs a method after it, outside a SQL statement (PLS-00222).', at),
};

export const IS_OF: SpecialForm<TypeTest> = {
  emit({ operand, types }, context, at): Typed {
    const value = emitExpression(operand, context);
    const tests = types.map(({ name, only }) => ({ type: relatedType(value, name, context, at), only }));
    return { sql: isOf(value.sql, value.type as ObjectType, tests), type: BOOLEAN };
  },
};
