import type { Call, Expression, IsTest, MemberOf, Multiset } from '@rowgate/syntax';
import { calledName } from '@rowgate/syntax';
import { emitIs } from '../../sql/conditions.ts';
import { emitMemberOf } from '../../sql/multisets.ts';
import type { Typed } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { asList } from './collections.ts';
import { contextFor, evaluate } from './evaluate.ts';
import { standIn } from './operators.ts';
import { pathOf } from './paths.ts';
import { isCollection } from './plsql-types.ts';

// The conditions, operators and functions of SQL know only plain arrays.

function list(operand: Expression, environment: Environment): Expression {
  const value = evaluate(operand, environment);
  return standIn(isCollection(value.type) ? asList(value, value.type) : value, operand);
}

export function onElements(node: MemberOf | IsTest, environment: Environment): Typed {
  const context = contextFor(environment);
  if (node.kind === 'is') return emitIs({ ...node, operand: list(node.operand, environment) }, context);
  return emitMemberOf({ ...node, collection: list(node.collection, environment) }, context);
}

/** Whether it starts with a variable, a constructor or a function of a nested table that may have gaps. */
function mayHaveGaps(operand: Expression, { scope }: Environment): boolean {
  const meaning = pathOf(operand, scope)?.meaning;
  if (meaning?.kind === 'routines')
    return meaning.overloads.some(({ returns }) => returns && 'sparse' in returns && returns.sparse);
  const type = meaning && 'type' in meaning ? meaning.type : undefined;
  return type !== undefined && isCollection(type) && type.sparse === true;
}

/** Undefined where no operand has gaps, or they are to be kept. */
export function withoutGaps(node: Multiset | Call, environment: Environment): Typed | undefined {
  const operands = node.kind === 'call' ? node.args.map(({ value }) => value) : [node.left, node.right];
  if (!operands.some((operand) => mayHaveGaps(operand, environment))) return undefined;
  const plain = (operand: Expression): Expression =>
    mayHaveGaps(operand, environment) ? list(operand, environment) : operand;
  if (node.kind === 'multiset')
    return evaluate({ ...node, left: plain(node.left), right: plain(node.right) }, environment);
  if (pathOf(node, environment.scope) || calledName(node) === 'NVL') return undefined;
  return evaluate({ ...node, args: node.args.map((each) => ({ ...each, value: plain(each.value) })) }, environment);
}
