import type { Place } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Expression, Name } from '../tree/expressions.ts';
import { parseExpression, parseOperand } from './expressions.ts';
import { SPECIAL_FORMS } from './forms/forms.ts';
import { callOf, KEYWORD_FUNCTIONS } from './keyword-functions.ts';
import { atQuery, continuesQuery, parseQuery, parseQueryAfter } from './queries.ts';
import { parseIntervalFields, parseTypeName } from './type-names.ts';

export function parsePrimary(cursor: TokenCursor): Expression {
  const at = cursor.place;
  const { kind } = cursor.peek();
  if (kind === 'string' || kind === 'number') return { kind: 'literal', at, type: kind, value: cursor.next().value };
  if (kind === 'bind') return { kind: 'bind', at, name: cursor.next().value };
  if (cursor.at('(')) return parseParenthesized(cursor);
  return parseKeywordLiteral(cursor, at) ?? parseKeywordForm(cursor, at) ?? parseName(cursor);
}

function parseKeywordLiteral(cursor: TokenCursor, at: Place): Expression | undefined {
  if (cursor.accept('NULL')) return { kind: 'literal', at, type: 'null', value: '' };
  const truth = cursor.acceptAny('TRUE', 'FALSE');
  if (truth) return { kind: 'literal', at, type: 'boolean', value: truth };
  if (cursor.peek(1).kind !== 'string') return undefined;
  if (cursor.accept('DATE')) return { kind: 'literal', at, type: 'date', value: cursor.string() };
  if (cursor.accept('TIMESTAMP')) return { kind: 'literal', at, type: 'timestamp', value: cursor.string() };
  if (cursor.accept('INTERVAL'))
    return { kind: 'interval', at, value: cursor.string(), ...parseIntervalFields(cursor) };
  return undefined;
}

function parseKeywordForm(cursor: TokenCursor, at: Place): Expression | undefined {
  if (cursor.accept('CASE')) return cursor.nested(() => parseCase(cursor, at));
  // NEW before a constructor changes nothing.
  if (cursor.at('NEW') && cursor.atName(1) && ['(', '.'].includes(cursor.keyword(2))) cursor.next();
  const opener = cursor.keyword(1);
  if (!['(', '{', '['].includes(opener)) return undefined;
  const name = cursor.keyword() + (opener === '(' ? '' : opener);
  const form = SPECIAL_FORMS.get(name);
  const rule = KEYWORD_FUNCTIONS[name];
  if (!form && !rule) return undefined;
  cursor.next();
  return rule ? rule(cursor, at) : { kind: 'special', at, form: name, data: cursor.nested(() => form?.(cursor)) };
}

/** The name that comes next, in the case that it was written in. */
export function writtenName(cursor: TokenCursor): string {
  const { kind, value, start, end } = cursor.peek();
  return kind === 'word' ? cursor.source.slice(start, end) : value;
}

/** Each start of a name is looked up in turn. Further parts are read as members, whose number is limited too. */
const MAX_NAME_PARTS = 20;

export function parseName(cursor: TokenCursor): Name {
  const at = cursor.place;
  const quoted = cursor.peek().kind === 'quoted';
  if (!cursor.atName()) cursor.unexpected('an expression');
  const written = [writtenName(cursor)];
  const parts = [cursor.name()];
  while (parts.length < MAX_NAME_PARTS && cursor.accept('.')) {
    written.push(writtenName(cursor));
    parts.push(cursor.anyName());
  }
  return { kind: 'name', at, parts, written, quoted };
}

/**
 * `((SELECT ...) UNION ...)` and `((SELECT ...) + 1)` start alike. Both are read as an expression, and become a query
 * only if a query's keyword follows, so that nothing is read twice.
 */
function parseParenthesized(cursor: TokenCursor): Expression {
  const at = cursor.place;
  const inner = cursor.parenthesized((): Expression => {
    if (atQuery(cursor)) return { kind: 'subquery', at, use: 'scalar', query: parseQuery(cursor) };
    const first = parseExpression(cursor);
    if (first.kind === 'subquery' && continuesQuery(cursor))
      return { ...first, query: parseQueryAfter(cursor, first.query) };
    if (cursor.accept('AS'))
      return { kind: 'special', at, form: 'AS', data: { operand: first, type: parseTypeName(cursor) } };
    return cursor.accept(',') ? { kind: 'row', at, items: [first, ...cursor.list(parseExpression)] } : first;
  });
  return inner.kind === 'binary' && inner.operator === '-' ? parseIntervalSuffix(cursor, inner, at) : inner;
}

/** `(a - b) DAY TO SECOND` */
function parseIntervalSuffix(cursor: TokenCursor, difference: Expression, at: Place): Expression {
  if (!cursor.atAny('DAY', 'YEAR') || !['TO', '('].includes(cursor.keyword(1))) return difference;
  const { left, right } = difference as Extract<Expression, { kind: 'binary' }>;
  const { from, sizes } = parseIntervalFields(cursor);
  const sized = (operand: Expression, name: string): Expression => ({
    kind: 'cast',
    at,
    operand,
    type: { kind: 'type', at, parts: [name], sizes },
  });
  if (from === 'YEAR') {
    const unit: Expression = { kind: 'literal', at, type: 'string', value: 'MONTH' };
    return sized(
      callOf('NUMTOYMINTERVAL', [callOf('MONTHS_BETWEEN', [left, right], at), unit], at),
      'INTERVAL YEAR TO MONTH',
    );
  }
  const timestamp: Expression = {
    kind: 'cast',
    at,
    operand: left,
    type: { kind: 'type', at, parts: ['TIMESTAMP'], sizes: [] },
  };
  return sized({ kind: 'binary', at, operator: '-', left: timestamp, right }, 'INTERVAL DAY TO SECOND');
}

function parseCase(cursor: TokenCursor, at: Place): Expression {
  const operand = cursor.at('WHEN') ? undefined : parseOperand(cursor);
  const branches = [];
  do {
    cursor.expect('WHEN');
    const when = parseExpression(cursor);
    cursor.expect('THEN');
    branches.push({ when, result: parseExpression(cursor) });
  } while (cursor.at('WHEN'));
  const otherwise = cursor.accept('ELSE') ? parseExpression(cursor) : undefined;
  cursor.expect('END');
  return { kind: 'case', at, operand, branches, otherwise };
}
