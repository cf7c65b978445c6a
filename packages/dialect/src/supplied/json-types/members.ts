import { fail } from '@rowgate/syntax';
import { emitExpression } from '../../sql/expressions.ts';
import type { MemberResolver } from '../../sql/extension-points.ts';
import { findFunctionMethod } from './signatures.ts';

/** The methods of JSON_OBJECT_T and its kin. */
export const suppliedMembers: MemberResolver = (value, { name, args = [], at }, context) => {
  const method = findFunctionMethod(value.type, name);
  if (!method) return undefined;
  const count = method.arity[0] - 1;
  if (args.length !== count) fail(`${name} takes ${count === 0 ? 'no arguments' : 'one argument'} (PLS-00306).`, at);
  return method.emit([value, ...args.map((each) => emitExpression(each.value, context))], { name, at, context });
};
