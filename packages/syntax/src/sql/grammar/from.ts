import { fail, refuse } from '../../dialect-error.ts';
import { MAX_NESTING, type TokenCursor } from '../../lexer/token-cursor.ts';
import type { Expression, Name } from '../tree/expressions.ts';
import type { FromItem, Join, Query, Select } from '../tree/queries.ts';
import { parseCall } from './calls.ts';
import { parseExpression } from './expressions.ts';
import { TABLE_FORMS } from './forms/forms.ts';
import { acceptAlias, parseNames, parseObjectName } from './object-names.ts';
import { parsePivot, parseUnpivot } from './pivots.ts';
import { parseName } from './primaries.ts';
import { atQuery, continuesQuery, parseQuery, parseQueryAfter } from './queries.ts';

const REFUSED: readonly (readonly [words: string[], construct: string, wayRound: string])[] = [
  [['AS', 'OF'], 'A flashback query', 'Keep the history in a table of its own'],
  [['VERSIONS', 'BETWEEN'], 'A flashback query', 'Keep the history in a table of its own'],

  [['PARTITION', '('], 'Naming a partition', 'Filter on the partition key'],
  [['PARTITION', 'FOR'], 'Naming a partition', 'Filter on the partition key'],
  [['SAMPLE'], 'SAMPLE', 'Filter on DBMS_RANDOM.VALUE'],
  [['MATCH_RECOGNIZE'], 'MATCH_RECOGNIZE', 'Use LAG, LEAD and running sums'],
];

/** A table with the joins that follow it. */
export function parseFromItem(cursor: TokenCursor): FromItem {
  let item = parseTable(cursor);
  for (let count = 0; ; count++) {
    if (count > MAX_NESTING) fail(`This joins more than ${MAX_NESTING} tables. Split it up.`, cursor.place);
    const longer = parseJoin(cursor, item) ?? parsePivot(cursor, item) ?? parseUnpivot(cursor, item);
    if (!longer) return item;
    item = longer;
  }
}

function parseJoin(cursor: TokenCursor, left: FromItem): Join | undefined {
  const at = cursor.place;
  if (cursor.accept('CROSS', 'JOIN')) return { kind: 'join', at, type: 'CROSS', left, right: parseTable(cursor) };
  if (cursor.keyword(1) === 'APPLY' && cursor.atAny('CROSS', 'OUTER')) {
    const type = cursor.next().value === 'CROSS' ? 'CROSS' : 'LEFT';
    cursor.next();
    const right = parseTable(cursor);
    return { kind: 'join', at, type, left, right: right.kind === 'derived' ? { ...right, lateral: true } : right };
  }

  const early = partitionsLeftSide(cursor) ? parsePartition(cursor) : undefined;
  if (!cursor.atAny('NATURAL', 'INNER', 'LEFT', 'RIGHT', 'FULL', 'JOIN')) return undefined;
  const natural = cursor.accept('NATURAL');
  const type = cursor.acceptAny('INNER', 'LEFT', 'RIGHT', 'FULL') ?? 'INNER';
  if (type !== 'INNER') cursor.accept('OUTER');
  cursor.expect('JOIN');
  if (natural) return { kind: 'join', at, type, left, right: parseTable(cursor), natural };
  // In `a JOIN b JOIN c ON ... ON ...` the inner join belongs to the right side.
  const right = cursor.nested(parseFromItem);
  const partition = type === 'LEFT' ? parsePartition(cursor) : early;
  const join = { kind: 'join', at, type, left, right, partition } as const;
  if (cursor.accept('USING')) return { ...join, using: parseNames(cursor) };
  cursor.expect('ON');
  return { ...join, on: parseExpression(cursor) };
}

/** Whether `PARTITION BY (...) RIGHT` comes next. */
function partitionsLeftSide(cursor: TokenCursor): boolean {
  if (!cursor.at('PARTITION', 'BY', '(')) return false;
  let ahead = 3;
  while (cursor.atName(ahead) || [',', '.'].includes(cursor.keyword(ahead))) ahead++;
  return cursor.keyword(ahead + 1) === 'RIGHT';
}

function parsePartition(cursor: TokenCursor): Name[] | undefined {
  return cursor.accept('PARTITION', 'BY') ? cursor.parenthesizedList(parseName) : undefined;
}

/** One table, subquery or table function, and its alias. */
export function parseTable(cursor: TokenCursor): FromItem {
  const item = parseUnaliased(cursor);
  const alias = acceptAlias(cursor);
  for (const [words, construct, wayRound] of REFUSED)
    if (cursor.at(...words)) refuse(construct, wayRound, cursor.place);
  if (alias === undefined) return item;
  if (item.kind === 'join') fail('A join in parentheses cannot have an alias. Select from it in a subquery.', item.at);
  return item.kind === 'derived' && item.values ? { ...item, alias, columns: parseNames(cursor) } : { ...item, alias };
}

function parseUnaliased(cursor: TokenCursor): FromItem {
  const at = cursor.place;
  if (cursor.at('(')) return cursor.parenthesized(parseParenthesized);
  if (cursor.at('LATERAL', '(') && cursor.accept('LATERAL'))
    return { kind: 'derived', at, query: cursor.parenthesized(parseQuery), lateral: true };
  const name = cursor.keyword();
  const form = cursor.keyword(1) === '(' ? TABLE_FORMS.get(name) : undefined;
  if (form) {
    cursor.next();
    return tableFunction(cursor, { kind: 'special', at, form: name, data: cursor.nested(form) }, true);
  }
  if (cursor.accept('TABLE')) return tableFunction(cursor, parseExpressionInParentheses(cursor), false);
  const table = parseObjectName(cursor, 'a table');
  const parts = table.schema === undefined ? [table.name] : [table.schema, table.name];
  if (cursor.accept('.')) parts.push(cursor.anyName());
  if (parts.length < 3 && !cursor.at('(')) return { kind: 'table', at, table };
  const callee: Expression = { kind: 'name', at, parts };
  return tableFunction(cursor, cursor.at('(') ? parseCall(cursor, callee) : callee, false);
}

function parseExpressionInParentheses(cursor: TokenCursor): Expression {
  const at = cursor.place;
  return cursor.parenthesized(
    (): Expression =>
      atQuery(cursor) ? { kind: 'subquery', at, use: 'scalar', query: parseQuery(cursor) } : parseExpression(cursor),
  );
}

function tableFunction(cursor: TokenCursor, source: Expression, form: boolean): FromItem {
  return { kind: 'table-function', at: source.at, source, form, outer: cursor.accept('(', '+', ')') };
}

function parseParenthesized(cursor: TokenCursor): FromItem {
  const at = cursor.place;
  if (cursor.accept('VALUES')) return { kind: 'derived', at, query: parseValues(cursor), lateral: false, values: true };
  if (atQuery(cursor)) {
    const query = parseQuery(cursor);
    cursor.accept('WITH', 'READ', 'ONLY');
    return { kind: 'derived', at, query, lateral: false };
  }
  const item = parseFromItem(cursor);
  return item.kind === 'derived' && continuesQuery(cursor)
    ? { ...item, query: parseQueryAfter(cursor, item.query) }
    : item;
}

/** The rows of a table value constructor, as a UNION ALL. */
function parseValues(cursor: TokenCursor): Query {
  const at = cursor.place;
  const row = (): Select => {
    const items = cursor
      .parenthesizedList(parseExpression)
      .map((value) => ({ kind: 'item' as const, at: value.at, value, label: 'COLUMN' }));
    return { kind: 'select', at, distinct: false, items, from: [] };
  };
  const first = row();
  const rest = (cursor.accept(',') ? cursor.list(row) : []).map((operand) => ({
    operator: 'UNION ALL' as const,
    operand,
  }));
  return { kind: 'query', at, with: [], orderBy: [], body: { kind: 'set-operation', at, first, rest } };
}
