import { refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { CommonTable, Into, Query, QueryBody, SetOperation, SetOperator } from '../tree/queries.ts';
import { parseOperand } from './expressions.ts';
import { parseNames } from './object-names.ts';
import { parseOrderBy, parseOrderItem } from './ordering.ts';
import { parseName } from './primaries.ts';
import { parseSelect } from './select.ts';

const SET_OPERATORS = ['UNION', 'INTERSECT', 'MINUS', 'EXCEPT'] as const;

export function atQuery(cursor: TokenCursor): boolean {
  return cursor.atAny('SELECT', 'WITH');
}

/** Whether a query comes next, however many parentheses stand before it. */
export function atParenthesizedQuery(cursor: TokenCursor): boolean {
  let ahead = 0;
  while (cursor.keyword(ahead) === '(') ahead++;
  return ['SELECT', 'WITH'].includes(cursor.keyword(ahead));
}

/** Whether what follows a query in parentheses makes it part of a larger one. */
export function continuesQuery(cursor: TokenCursor): boolean {
  return cursor.atAny(...SET_OPERATORS, 'ORDER', 'OFFSET', 'FETCH');
}

export function parseQuery(cursor: TokenCursor): Query {
  const at = cursor.place;
  const tables = cursor.accept('WITH') ? cursor.list(parseCommonTable) : [];
  return { ...parseQueryAfter(cursor, parseSetOperand(cursor)), at, with: tables };
}

/** The rest of a query whose first operand has been read. */
export function parseQueryAfter(cursor: TokenCursor, first: QueryBody): Query {
  const { at } = first;
  const body = parseSetOperation(cursor, first);
  const earlyLock = parseForUpdate(cursor);
  const siblings = cursor.accept('ORDER', 'SIBLINGS', 'BY');
  const orderBy = siblings ? cursor.list(parseOrderItem) : parseOrderBy(cursor);
  const limits = parseRowLimits(cursor);
  const forUpdate = earlyLock ?? parseForUpdate(cursor);
  return { kind: 'query', at, with: [], body, orderBy, siblings, ...limits, forUpdate, into: intoOf(first) };
}

function intoOf(body: QueryBody): Into | undefined {
  return body.kind === 'set-operation' ? intoOf(body.first) : body.into;
}

function parseSetOperand(cursor: TokenCursor): QueryBody {
  return cursor.at('(') ? cursor.parenthesized(parseQuery) : parseSelect(cursor);
}

function parseSetOperation(cursor: TokenCursor, first: QueryBody): QueryBody {
  const rest: SetOperation['rest'][number][] = [];
  for (let word = cursor.acceptAny(...SET_OPERATORS); word; word = cursor.acceptAny(...SET_OPERATORS)) {
    const name = word === 'MINUS' ? 'EXCEPT' : word;
    const operator: SetOperator = cursor.acceptAny('ALL', 'DISTINCT') === 'ALL' ? `${name} ALL` : name;
    rest.push({ operator, operand: parseSetOperand(cursor) });
  }
  return rest.length === 0 ? first : { kind: 'set-operation', at: first.at, first, rest };
}

function parseCommonTable(cursor: TokenCursor): CommonTable {
  const at = cursor.place;
  if (cursor.atAny('FUNCTION', 'PROCEDURE') && cursor.atName(1))
    refuse('PL/SQL in a WITH clause', 'Create it as a stored function', at);
  const name = cursor.name();
  const columns = cursor.at('(') ? parseNames(cursor) : undefined;
  cursor.expect('AS');
  const query = cursor.parenthesized(parseQuery);
  return { at, name, columns, query, search: parseSearch(cursor), cycle: parseCycle(cursor) };
}

function parseSearch(cursor: TokenCursor): CommonTable['search'] {
  if (!cursor.accept('SEARCH')) return undefined;
  const depthFirst = cursor.expectAny('DEPTH', 'BREADTH') === 'DEPTH';
  cursor.expect('FIRST', 'BY');
  const by = cursor.list(parseOrderItem);
  cursor.expect('SET');
  return { depthFirst, by, set: cursor.name() };
}

function parseCycle(cursor: TokenCursor): CommonTable['cycle'] {
  if (!cursor.accept('CYCLE')) return undefined;
  const mark = (): string => (cursor.peek().kind === 'number' ? cursor.next().value : cursor.string());
  const columns = cursor.list(() => cursor.name());
  cursor.expect('SET');
  const set = cursor.name();
  cursor.expect('TO');
  const to = mark();
  cursor.expect('DEFAULT');
  return { columns, set, to, otherwise: mark() };
}

function parseRowLimits(cursor: TokenCursor): Pick<Query, 'offset' | 'fetch'> {
  const offset = cursor.accept('OFFSET') ? parseOperand(cursor) : undefined;
  if (offset) cursor.expectAny('ROW', 'ROWS');
  if (!cursor.accept('FETCH')) return { offset };
  cursor.expectAny('FIRST', 'NEXT');
  const count = cursor.atAny('ROW', 'ROWS')
    ? ({ kind: 'literal', at: cursor.place, type: 'number', value: '1' } as const)
    : parseOperand(cursor);
  const percent = cursor.accept('PERCENT');
  cursor.expectAny('ROW', 'ROWS');
  const withTies = cursor.accept('WITH', 'TIES');
  if (!withTies) cursor.expect('ONLY');
  return { offset, fetch: { count, percent, withTies } };
}

function parseForUpdate(cursor: TokenCursor): Query['forUpdate'] {
  if (!cursor.accept('FOR', 'UPDATE')) return undefined;
  const of = cursor.accept('OF') ? cursor.list(parseName) : [];
  if (cursor.accept('WAIT')) return { of, wait: cursor.integer() === 0 ? 'NOWAIT' : '' };
  return { of, wait: cursor.accept('NOWAIT') ? 'NOWAIT' : cursor.accept('SKIP', 'LOCKED') ? 'SKIP LOCKED' : '' };
}
