import type {
  Between,
  Comparison,
  ComparisonOperator,
  Expression,
  IsTest,
  Like,
  Logical,
  Unary,
} from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { asText, convert } from '../types/conversions.ts';
import { BOOLEAN, FLOAT } from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import { compare, paddedKeyTest } from './comparisons.ts';
import type { Context } from './context.ts';
import { emitCondition, emitExpression } from './expressions.ts';
import { asCollection, distinctElements } from './multisets.ts';
import { compareWithQuery } from './subqueries.ts';

export function truth(sql: string): Typed {
  return { sql, type: BOOLEAN };
}

export function emitLogical({ operator, operands }: Logical, context: Context): Typed {
  return truth(`(${operands.map((operand) => emitCondition(operand, context)).join(` ${operator.toLowerCase()} `)})`);
}

export function emitNot({ operand }: Unary, context: Context): Typed {
  return truth(`(not ${emitCondition(operand, context)})`);
}

/** The values of `(a, b)`, or the one value of anything else. */
export function emitRow(expression: Expression, context: Context): Typed[] {
  return (expression.kind === 'row' ? expression.items : [expression]).map((item) => emitExpression(item, context));
}

export function emitComparison({ operator, left, right, at }: Comparison, context: Context): Typed {
  const values = emitRow(left, context);
  if (values.length > 1 && right.kind === 'subquery')
    return compareWithQuery(operator, '', values, right.query, context);
  return truth(compareRows(operator, values, emitRow(right, context), context, at));
}

export function compareRows(
  operator: ComparisonOperator,
  left: readonly Typed[],
  right: readonly Typed[],
  context: Context,
  at: Place,
): string {
  if (left.length !== right.length) fail(`This compares ${left.length} values with ${right.length} (ORA-00913).`, at);
  if (left.length > 1 && operator !== '=' && operator !== '<>')
    fail('Lists can be compared only with = and <> (ORA-01796).', at);
  const tests = left.flatMap((value, index) => {
    const other = right[index] ?? NULL_VALUE;
    const keyTest = operator === '=' ? paddedKeyTest(value, other) : undefined;
    return [...(keyTest ? [keyTest] : []), compare(operator, value, other, context, at)];
  });
  return tests.length === 1 ? tests.join('') : `(${tests.join(operator === '=' ? ' and ' : ' or ')})`;
}

export function emitBetween({ operand, low, high, at }: Between, context: Context): Typed {
  const value = emitExpression(operand, context);
  const bound = (operator: ComparisonOperator, limit: Expression): string =>
    compare(operator, value, emitExpression(limit, context), context, at);
  return truth(`(${bound('>=', low)} and ${bound('<=', high)})`);
}

/** PostgreSQL's LIKE takes a backslash as its escape unless told otherwise; Oracle's has none. */
export function emitLike({ operand, pattern, escape: escapeCharacter }: Like, context: Context): Typed {
  const text = (expression: Expression): string => asText(emitExpression(expression, context), expression.at);
  return truth(`(${text(operand)} like ${text(pattern)} escape ${escapeCharacter ? text(escapeCharacter) : "''"})`);
}

const TESTS: Readonly<Record<IsTest['test'], (value: Typed, at: Place) => string>> = {
  // PostgreSQL calls a composite NULL when its attributes are.
  NULL: ({ sql, type }) => (type.kind === 'object' ? `num_nulls(${sql}) = 1` : `${sql} is null`),
  TRUE: (value, at) => `${convert(value, BOOLEAN, at).sql} is true`,
  FALSE: (value, at) => `${convert(value, BOOLEAN, at).sql} is false`,
  NAN: (value, at) => `${convert(value, FLOAT, at).sql} = 'NaN'`,
  INFINITE: (value, at) => `abs(${convert(value, FLOAT, at).sql}) = 'Infinity'`,
  EMPTY: (value, at) => `cardinality(${asCollection(value, at).sql}) = 0`,
  SET: (value, at) => `cardinality(${distinctElements(value, at).sql}) = cardinality(${value.sql})`,
};

export function emitIs({ operand, test, at }: IsTest, context: Context): Typed {
  return truth(`(${TESTS[test](emitExpression(operand, context), at)})`);
}
