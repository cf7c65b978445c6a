import type { Expression } from '@rowgate/syntax';
import { calledName, contains, isWord, refuse } from '@rowgate/syntax';
import type { Context } from '../sql/context.ts';
import { emitExpression } from '../sql/expressions.ts';
import type { Typed } from '../types/typed.ts';

/** Emits a value that will stand inside a subquery of ours. */
export function emitPassed(value: Expression, context: Context): Typed {
  if (contains(value, countsRows)) {
    const construct = 'COUNT(*), ROWNUM or an analytic function in a value for an XQuery or a JSON filter';
    refuse(construct, 'Select it in an inner query and pass that column', value.at);
  }
  return emitExpression(value, context);
}

/** These name no column of the outer query, so PostgreSQL would give them to the subquery. */
function countsRows(node: Expression): boolean {
  if (node.kind !== 'call') return isWord(node, 'ROWNUM');
  return Boolean(node.star || node.over) || (calledName(node) === 'COUNT' && node.args[0]?.value.kind === 'literal');
}
