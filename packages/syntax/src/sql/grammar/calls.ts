import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Argument, Call, Expression } from '../tree/expressions.ts';
import { parseExpression } from './expressions.ts';
import { parseOrderBy, parseOver } from './ordering.ts';

type Clauses = { -readonly [Key in Exclude<keyof Call, 'kind' | 'at' | 'callee'>]?: Call[Key] };

/** The arguments after `callee`, and the clauses of an aggregate or analytic function. */
export function parseCall(cursor: TokenCursor, callee: Expression): Call {
  const inside = cursor.parenthesized(parseInside);
  return { kind: 'call', at: callee.at, callee, args: [], ...inside, ...parseAfter(cursor) };
}

function parseInside(cursor: TokenCursor): Clauses {
  if (cursor.at(')')) return {};
  if (cursor.accept('*')) return { star: true };
  const clauses: Clauses = {};
  const quantifier = cursor.acceptAny('DISTINCT', 'UNIQUE', 'ALL');
  if (quantifier && quantifier !== 'ALL') clauses.distinct = true;
  clauses.args = cursor.list(() => {
    const argument = parseArgument(cursor);
    clauses.onConversionError ??= parseConversionDefault(cursor);
    acceptNullTreatment(cursor, clauses);

    if (cursor.accept('USING')) clauses.national = cursor.expectAny('CHAR_CS', 'NCHAR_CS') === 'NCHAR_CS';
    return argument;
  });
  if (cursor.at('ORDER', 'BY')) clauses.withinGroup = parseOrderBy(cursor);
  skipOverflowClause(cursor);
  return clauses;
}

function parseArgument(cursor: TokenCursor): Argument {
  if (cursor.keyword(1) === '=>' && ['word', 'quoted'].includes(cursor.peek().kind)) {
    const name = cursor.anyName();
    cursor.expect('=>');
    return { name, value: parseExpression(cursor) };
  }
  const first = parseExpression(cursor);
  return cursor.accept('=>') ? { key: first, value: parseExpression(cursor) } : { value: first };
}

export function parseConversionDefault(cursor: TokenCursor): Expression | undefined {
  if (!cursor.accept('DEFAULT')) return undefined;
  const value = parseExpression(cursor);
  cursor.expect('ON', 'CONVERSION', 'ERROR');
  return value;
}

/** LISTAGG's result has no limit here, so it never overflows. */
function skipOverflowClause(cursor: TokenCursor): void {
  if (!cursor.accept('ON', 'OVERFLOW')) return;
  cursor.expectAny('ERROR', 'TRUNCATE');
  if (cursor.peek().kind === 'string') cursor.next();
  if (cursor.acceptAny('WITH', 'WITHOUT')) cursor.expect('COUNT');
}

function acceptNullTreatment(cursor: TokenCursor, clauses: Clauses): void {
  if (cursor.accept('IGNORE', 'NULLS')) clauses.ignoreNulls = true;
  else cursor.accept('RESPECT', 'NULLS');
}

function parseAfter(cursor: TokenCursor): Clauses {
  const clauses: Clauses = {};
  if (
    cursor.at('FROM') &&
    ['FIRST', 'LAST'].includes(cursor.keyword(1)) &&
    ['OVER', 'IGNORE', 'RESPECT'].includes(cursor.keyword(2))
  ) {
    cursor.next();
    clauses.fromLast = cursor.next().value === 'LAST';
  }
  // Without OVER, it belongs to the call that this one is an argument of.
  if (cursor.keyword(2) === 'OVER') acceptNullTreatment(cursor, clauses);
  if (cursor.accept('WITHIN', 'GROUP')) clauses.withinGroup = cursor.parenthesized(parseOrderBy);
  if (cursor.at('KEEP', '(') && cursor.accept('KEEP')) clauses.keep = cursor.parenthesized(parseKeep);
  if (cursor.at('FILTER', '(', 'WHERE') && cursor.accept('FILTER')) clauses.filter = cursor.parenthesized(parseWhere);
  const over = parseOver(cursor);
  return over ? { ...clauses, over } : clauses;
}

function parseKeep(cursor: TokenCursor): Call['keep'] {
  cursor.expect('DENSE_RANK');
  const last = cursor.expectAny('FIRST', 'LAST') === 'LAST';
  if (!cursor.at('ORDER', 'BY')) cursor.unexpected('ORDER BY');
  return { last, orderBy: parseOrderBy(cursor) };
}

export function parseWhere(cursor: TokenCursor): Expression | undefined {
  return cursor.accept('WHERE') ? parseExpression(cursor) : undefined;
}
