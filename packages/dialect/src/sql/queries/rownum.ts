import type { ComparisonOperator, Expression } from '@rowgate/syntax';
import { contains, isWord, refuse } from '@rowgate/syntax';
import { asNumber } from '../../types/conversions.ts';
import { integerValue, type Typed } from '../../types/typed.ts';
import { MIRRORED } from '../comparisons.ts';
import type { Context } from '../context.ts';
import { emitCondition, emitExpression } from '../expressions.ts';
import { matchColumn } from '../scopes.ts';
import { ALL_ROWS, rowCount } from './tail.ts';

export function isRownum(node: Expression): boolean {
  return isWord(node, 'ROWNUM');
}

export function rowNumber(): Typed {
  return integerValue('(row_number() over ())');
}

/**
 * A row takes the next number only if it passes, so once a number fails every later row fails with it. For
 * `ROWNUM <operator> n`, this is how many rows pass.
 */
const PASSING: Readonly<Record<ComparisonOperator, (n: string) => string>> = {
  '<=': (n) => n,
  '<': (n) => `ceil(${n}) - 1`,
  '=': (n) => (n === '1::numeric' ? n : `(${n} = 1)::int::numeric`),
  '<>': (n) => `case when ${n} < 1 or ${n} <> trunc(${n}) then ${ALL_ROWS} else ${n} - 1 end`,
  '>': (n) => allIf(`${n} < 1`),
  '>=': (n) => allIf(`${n} <= 1`),
};

function allIf(condition: string): string {
  return `case when ${condition} then ${ALL_ROWS} else 0::numeric end`;
}

/** Splits a WHERE clause into the SQL of its other conditions and the LIMIT that those on ROWNUM come to. */
export function splitRownum(
  conditions: readonly Expression[],
  context: Context,
): { where: string; limit: string | undefined } {
  const limits = conditions.filter((condition) => contains(condition, isRownum));
  const where = conditions
    .filter((condition) => !limits.includes(condition))
    .map((condition) => emitCondition(condition, context));
  return {
    where: where.join(' and '),
    limit: limits.length > 0 ? smallest(limits.map((condition) => passing(condition, context))) : undefined,
  };
}

function smallest(counts: readonly string[]): string {
  return counts.length === 1 ? counts.join('') : `least(${counts.join(', ')})`;
}

/** Whether the expression is the same for every row. */
function isFixed(expression: Expression, { scope }: Context): boolean {
  return !contains(
    expression,
    (node) => isRownum(node) || (node.kind === 'name' && matchColumn(scope?.sources ?? [], node) !== undefined),
  );
}

/** Inside OR, a condition must pass every number up to its last. */
function passing(condition: Expression, context: Context, insideOr = false): string {
  const bound = (operator: ComparisonOperator, limit: Expression): string | undefined => {
    if (!isFixed(limit, context) || (insideOr && operator !== '<' && operator !== '<=')) return undefined;
    return rowCount(PASSING[operator](asNumber(emitExpression(limit, context), limit.at)));
  };
  let count: string | undefined;
  if (isFixed(condition, context)) count = allIf(emitCondition(condition, context));
  else if (condition.kind === 'logical') {
    const or = condition.operator === 'OR';
    count = `${or ? 'greatest' : 'least'}(${condition.operands.map((operand) => passing(operand, context, insideOr || or)).join(', ')})`;
  } else if (condition.kind === 'comparison') {
    const { operator, left, right } = condition;
    count = isRownum(left) ? bound(operator, right) : isRownum(right) ? bound(MIRRORED[operator], left) : undefined;
  } else if (condition.kind === 'between' && isRownum(condition.operand)) {
    const [low, high] = [bound('>=', condition.low), bound('<=', condition.high)];
    count = low && high && smallest([low, high]);
  }
  return (
    count ??
    refuse('This condition on ROWNUM', 'Select ROWNUM under an alias in a subquery, and filter on that', condition.at)
  );
}
