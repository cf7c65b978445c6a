import type { Place } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { ComparisonOperator, Expression, Quantified } from '../tree/expressions.ts';
import { parseOperand } from './expressions.ts';
import { CONDITION_FORMS } from './forms/forms.ts';

const COMPARISONS: Readonly<Record<string, ComparisonOperator>> = {
  '=': '=',
  '<>': '<>',
  '!=': '<>',
  '^=': '<>',
  '~=': '<>',
  '<': '<',
  '<=': '<=',
  '>': '>',
  '>=': '>=',
};

type Rule = (cursor: TokenCursor, operand: Expression, at: Place) => Expression;

/** The conditions whose keyword may have NOT before it. */
const NEGATABLE: Readonly<Record<string, Rule>> = {
  IN: (cursor, left, at) => ({
    kind: 'quantified',
    at,
    operator: '=',
    quantifier: 'ANY',
    left,
    among: parseAmong(cursor),
  }),
  BETWEEN: parseBetween,
  LIKE: parseLike,
  LIKEC: parseLike,
  LIKE2: parseLike,
  LIKE4: parseLike,
  MEMBER: (cursor, operand, at) => {
    cursor.accept('OF');
    return { kind: 'member-of', at, operand, collection: parseOperand(cursor) };
  },
  SUBMULTISET: (cursor, left, at) => {
    cursor.accept('OF');
    return { kind: 'multiset', at, operator: 'SUBMULTISET', distinct: false, left, right: parseOperand(cursor) };
  },
};

/** An operand and, if one follows, a comparison or test of it. */
export function parseCondition(cursor: TokenCursor): Expression {
  const operand = parseOperand(cursor);
  const at = cursor.place;
  const operator = acceptComparison(cursor);
  if (operator) return parseComparison(cursor, operand, operator, at);
  if (cursor.at('IS')) return parseIs(cursor, operand);
  const negated = cursor.at('NOT');
  const rule = NEGATABLE[cursor.keyword(negated ? 1 : 0)];
  const isAlias = cursor.at('MEMBER') && (cursor.peek(1).kind === 'end' || [',', 'FROM'].includes(cursor.keyword(1)));
  if (!rule || isAlias) return operand;
  cursor.accept('NOT');
  cursor.next();
  return negate(rule(cursor, operand, at), negated);
}

/** Oracle lets a space stand inside an operator: `> =`. */
function acceptComparison(cursor: TokenCursor): ComparisonOperator | undefined {
  const spaced = cursor.keyword() && cursor.keyword(1) ? COMPARISONS[cursor.keyword() + cursor.keyword(1)] : undefined;
  const operator = spaced ?? COMPARISONS[cursor.keyword()];
  if (spaced) cursor.next();
  if (operator) cursor.next();
  return operator;
}

function negate(operand: Expression, negated: boolean): Expression {
  return negated ? { kind: 'unary', at: operand.at, operator: 'NOT', operand } : operand;
}

function parseComparison(cursor: TokenCursor, left: Expression, operator: ComparisonOperator, at: Place): Expression {
  const quantifier = cursor.keyword(1) === '(' && cursor.acceptAny('ANY', 'SOME', 'ALL');
  if (!quantifier) return { kind: 'comparison', at, operator, left, right: parseOperand(cursor) };
  return {
    kind: 'quantified',
    at,
    operator,
    quantifier: quantifier === 'ALL' ? 'ALL' : 'ANY',
    left,
    among: parseAmong(cursor),
  };
}

/** A list, a subquery or, since Oracle allows `IN :x`, a lone value. */
function parseAmong(cursor: TokenCursor): Quantified['among'] {
  const among = parseOperand(cursor);
  if (among.kind === 'subquery' && among.use === 'scalar') return among.query;
  return among.kind === 'row' ? among.items : [among];
}

function parseBetween(cursor: TokenCursor, operand: Expression, at: Place): Expression {
  const low = parseOperand(cursor);
  cursor.expect('AND');
  return { kind: 'between', at, operand, low, high: parseOperand(cursor) };
}

function parseLike(cursor: TokenCursor, operand: Expression, at: Place): Expression {
  const pattern = parseOperand(cursor);
  return { kind: 'like', at, operand, pattern, ...(cursor.accept('ESCAPE') && { escape: parseOperand(cursor) }) };
}

function parseIs(cursor: TokenCursor, operand: Expression): Expression {
  const at = cursor.place;
  cursor.expect('IS');
  const negated = cursor.accept('NOT');
  const name = cursor.keyword();
  const form = CONDITION_FORMS.get(name);
  if (form) {
    cursor.next();
    return negate({ kind: 'special', at, form: name, condition: true, data: form(cursor, operand) }, negated);
  }
  if (cursor.accept('A', 'SET')) return negate({ kind: 'is', at, operand, test: 'SET' }, negated);
  const test = cursor.acceptAny('NULL', 'TRUE', 'FALSE', 'NAN', 'INFINITE', 'EMPTY') ?? cursor.unexpected('NULL');
  return negate({ kind: 'is', at, operand, test }, negated);
}
