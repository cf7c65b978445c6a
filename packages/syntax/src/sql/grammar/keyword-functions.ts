import type { Place } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Expression, Subquery } from '../tree/expressions.ts';
import { parseConversionDefault } from './calls.ts';
import { parseExpression, parseOperand } from './expressions.ts';
import { parseQuery } from './queries.ts';
import { parseTypeName } from './type-names.ts';

type Rule = (cursor: TokenCursor, at: Place) => Expression;

/** Functions whose parentheses hold more than a list of values. Each rule starts at the opening parenthesis. */
export const KEYWORD_FUNCTIONS: Readonly<Record<string, Rule>> = {
  EXISTS: subquery('exists'),
  CURSOR: subquery('cursor'),
  MULTISET: subquery('multiset'),
  CAST: (cursor, at) => cursor.parenthesized(() => parseCast(cursor, at)),
  EXTRACT: (cursor, at) => cursor.parenthesized(() => parseExtract(cursor, at)),
  SET: (cursor, at) => callOf('SET', [cursor.parenthesized(parseExpression)], at),
  TRIM: (cursor, at) => cursor.parenthesized(() => parseTrim(cursor, at)),
  TREAT: (cursor, at) => cursor.parenthesized(() => parseTreat(cursor, at)),
  VALIDATE_CONVERSION: (cursor, at) => cursor.parenthesized(() => parseValidateConversion(cursor, at)),
};

function subquery(use: Subquery['use']): Rule {
  return (cursor, at) => ({ kind: 'subquery', at, use, query: cursor.parenthesized(parseQuery) });
}

export function callOf(name: string, values: readonly Expression[], at: Place): Extract<Expression, { kind: 'call' }> {
  return { kind: 'call', at, callee: { kind: 'name', at, parts: [name] }, args: values.map((value) => ({ value })) };
}

function parseCast(cursor: TokenCursor, at: Place): Expression {
  const operand = parseExpression(cursor);
  cursor.expect('AS');
  const type = parseTypeName(cursor);
  const onConversionError = parseConversionDefault(cursor);
  return {
    kind: 'cast',
    at,
    operand,
    type,
    onConversionError,
    format: cursor.accept(',') ? parseExpression(cursor) : undefined,
  };
}

/** With a comma in place of FROM, it is the XML function of the same name. */
function parseExtract(cursor: TokenCursor, at: Place): Expression {
  if (cursor.keyword(1) !== 'FROM') return callOf('EXTRACT', cursor.list(parseExpression), at);
  const field = cursor.anyName();
  cursor.expect('FROM');
  return { kind: 'extract', at, field, operand: parseExpression(cursor) };
}

const TRIM_SIDES = { LEADING: 'LTRIM', TRAILING: 'RTRIM', BOTH: 'TRIM' } as const;

function parseTrim(cursor: TokenCursor, at: Place): Expression {
  const side = cursor.acceptAny('LEADING', 'TRAILING', 'BOTH');
  const first = side && cursor.at('FROM') ? [] : [parseOperand(cursor)];
  if (side && !cursor.at('FROM')) cursor.unexpected('FROM');
  return callOf(TRIM_SIDES[side ?? 'BOTH'], cursor.accept('FROM') ? [parseOperand(cursor), ...first] : first, at);
}

function parseTreat(cursor: TokenCursor, at: Place): Expression {
  const operand = parseExpression(cursor);
  cursor.expect('AS');
  const narrowed = cursor.acceptAny('JSON_OBJECT_T', 'JSON_ARRAY_T', 'JSON_ELEMENT_T');
  if (narrowed) return callOf(narrowed, [operand], at);
  if (!cursor.at('JSON')) return { kind: 'special', at, form: 'TREAT', data: { operand, type: parseTypeName(cursor) } };
  return { kind: 'cast', at, operand, type: parseTypeName(cursor), treat: true };
}

/** 1 when the value is NULL or converts, which it does if a cast that falls back on NULL gives a value. */
function parseValidateConversion(cursor: TokenCursor, at: Place): Expression {
  const cast = parseCast(cursor, at) as Extract<Expression, { kind: 'cast' }>;
  const number = (value: string): Expression => ({ kind: 'literal', at, type: 'number', value });
  const isNull = (operand: Expression): Expression => ({ kind: 'is', at, operand, test: 'NULL' });
  const converted: Expression = { ...cast, onConversionError: { kind: 'literal', at, type: 'null', value: '' } };
  const branches = [
    { when: isNull(cast.operand), result: number('1') },
    { when: isNull(converted), result: number('0') },
  ];
  return { kind: 'case', at, branches, otherwise: number('1') };
}
