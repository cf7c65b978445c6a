import { refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Binary, Expression } from '../tree/expressions.ts';
import { parseCondition } from './conditions.ts';
import { parsePostfix } from './postfix.ts';

/** Any expression, conditions included. */
export function parseExpression(cursor: TokenCursor): Expression {
  return parseLogical(cursor, 'OR', () => parseLogical(cursor, 'AND', parseNegation));
}

function parseLogical(
  cursor: TokenCursor,
  operator: 'AND' | 'OR',
  operand: (cursor: TokenCursor) => Expression,
): Expression {
  const first = operand(cursor);
  const operands = [first];
  while (cursor.accept(operator)) operands.push(operand(cursor));
  return operands.length === 1 ? first : { kind: 'logical', at: first.at, operator, operands };
}

function parseNegation(cursor: TokenCursor): Expression {
  const at = cursor.place;
  if (!cursor.accept('NOT')) return parseCondition(cursor);
  return { kind: 'unary', at, operator: 'NOT', operand: cursor.nested(parseNegation) };
}

/** An expression that stops before a comparison, AND or OR. `||` binds as tightly as `+`. */
export function parseOperand(cursor: TokenCursor): Expression {
  let left = parseChain(cursor, ['+', '-', '||'], parseTerm);
  for (let at = cursor.place; cursor.accept('MULTISET'); at = cursor.place) {
    const operator = cursor.expectAny('UNION', 'INTERSECT', 'EXCEPT');
    const distinct = cursor.acceptAny('ALL', 'DISTINCT') === 'DISTINCT';
    left = { kind: 'multiset', at, operator, distinct, left, right: parsePostfix(cursor) };
  }
  return left;
}

function parseTerm(cursor: TokenCursor): Expression {
  return parseChain(cursor, ['*', '/', 'MOD'], parseSigned);
}

function parseChain(
  cursor: TokenCursor,
  operators: Binary['operator'][],
  operand: (cursor: TokenCursor) => Expression,
): Expression {
  let left = operand(cursor);
  while (cursor.atAny(...operators) && !endsExpression(cursor)) {
    const at = cursor.place;
    left = { kind: 'binary', at, operator: cursor.expectAny(...operators), left, right: operand(cursor) };
  }
  return left;
}

/** SQL*Plus's final slash is no division, and `mod` may be an alias. */
function endsExpression(cursor: TokenCursor): boolean {
  const last = cursor.peek(1).kind === 'end';
  return cursor.at('MOD') ? last || [',', 'FROM', ')'].includes(cursor.keyword(1)) : last && cursor.at('/');
}

function parseSigned(cursor: TokenCursor): Expression {
  const at = cursor.place;
  const operator = cursor.acceptAny('+', '-', 'PRIOR', 'CONNECT_BY_ROOT');
  if (operator) return { kind: 'unary', at, operator, operand: cursor.nested(parseSigned) };
  return parseChain(cursor, ['**'], parseZoned);
}

function parseZoned(cursor: TokenCursor): Expression {
  const at = cursor.place;
  if (cursor.atAny('+', '-')) return parseSigned(cursor);
  const operand = parsePostfix(cursor);
  if (cursor.at('COLLATE') && cursor.atName(1)) refuse('COLLATE', 'Compare or sort UPPER() of the text', cursor.place);
  if (cursor.accept('AT', 'LOCAL')) return { kind: 'at-time-zone', at, operand };
  if (!cursor.accept('AT', 'TIME', 'ZONE')) return operand;
  return { kind: 'at-time-zone', at, operand, zone: parsePostfix(cursor) };
}
