import { fail, refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type {
  Assignment,
  Change,
  DefaultValue,
  Delete,
  Insert,
  InsertInto,
  Merge,
  MultiInsert,
  Returning,
  Target,
  Update,
} from '../tree/changes.ts';
import type { Expression } from '../tree/expressions.ts';
import { parseWhere } from './calls.ts';
import { parseExpression } from './expressions.ts';
import { parseTable } from './from.ts';
import { acceptAlias, parseObjectName } from './object-names.ts';
import { parsePostfix } from './postfix.ts';
import { parseName } from './primaries.ts';
import { atParenthesizedQuery, parseQuery } from './queries.ts';
import { parseInto } from './select.ts';

const RULES = { INSERT: parseInsert, UPDATE: parseUpdate, DELETE: parseDelete, MERGE: parseMerge };

export function atChange(cursor: TokenCursor): boolean {
  return cursor.atAny('INSERT', 'UPDATE', 'DELETE') || cursor.at('MERGE', 'INTO');
}

/** INSERT, UPDATE, DELETE or MERGE, from its first word. */
export function parseChange(cursor: TokenCursor): Change {
  const at = cursor.place;
  const change = RULES[cursor.expectAny('INSERT', 'UPDATE', 'DELETE', 'MERGE')](cursor);
  if (cursor.at('LOG', 'ERRORS'))
    refuse('LOG ERRORS', 'Change the rows one by one in a loop that catches errors', cursor.place);
  return { ...change, at };
}

type Unplaced<Node> = Omit<Node, 'at'>;

function parseTarget(cursor: TokenCursor): Target {
  const at = cursor.place;
  if (cursor.at('TABLE')) refuse('Changing a nested table in place', 'Assign the whole collection to its column', at);
  if (!cursor.at('('))
    return { kind: 'table', at, table: parseObjectName(cursor, 'a table'), alias: acceptAlias(cursor) };
  const target = parseTable(cursor);
  return target.kind === 'table' || target.kind === 'derived' ? target : fail('Expected a table or a subquery.', at);
}

function parseValue(cursor: TokenCursor): Expression | DefaultValue {
  const at = cursor.place;
  return cursor.accept('DEFAULT') ? { kind: 'default', at } : parseExpression(cursor);
}

function parseColumnsAndValues(cursor: TokenCursor, target: Target): InsertInto {
  const columns = cursor.at('(') && !atParenthesizedQuery(cursor) ? cursor.parenthesizedList(parseName) : undefined;
  if (!cursor.accept('VALUES')) return { target, columns };
  if (!cursor.at('(')) return { target, columns, record: parsePostfix(cursor) };
  return { target, columns, rows: cursor.list(() => cursor.parenthesizedList(parseValue)) };
}

function parseInsertInto(cursor: TokenCursor): InsertInto {
  cursor.expect('INTO');
  return parseColumnsAndValues(cursor, parseTarget(cursor));
}

function parseInsert(cursor: TokenCursor): Unplaced<Insert> | Unplaced<MultiInsert> {
  if (cursor.atAny('ALL', 'FIRST', 'WHEN')) return parseMultiInsert(cursor);
  const into = parseInsertInto(cursor);
  if (into.rows || into.record) return { kind: 'insert', ...into, returning: parseReturning(cursor) };
  if (!atParenthesizedQuery(cursor)) cursor.unexpected('VALUES or SELECT');
  return { kind: 'insert', ...into, query: parseQuery(cursor) };
}

function parseMultiInsert(cursor: TokenCursor): Unplaced<MultiInsert> {
  const first = cursor.acceptAny('ALL', 'FIRST') === 'FIRST';
  const branches: MultiInsert['branches'][number][] = [];
  do {
    const when = cursor.accept('WHEN') ? parseExpression(cursor) : cursor.accept('ELSE') ? 'else' : undefined;
    if (typeof when === 'object') cursor.expect('THEN');
    const inserts = [parseInsertInto(cursor)];
    while (cursor.at('INTO')) inserts.push(parseInsertInto(cursor));
    branches.push({ when, inserts });
  } while (cursor.atAny('WHEN', 'ELSE'));
  return { kind: 'multi-insert', first, branches, query: parseQuery(cursor) };
}

function parseReturning(cursor: TokenCursor): Returning | undefined {
  if (!cursor.acceptAny('RETURNING', 'RETURN')) return undefined;
  const values = cursor.list(parseExpression);
  return { values, into: parseInto(cursor) ?? cursor.unexpected('INTO') };
}

function parseAssignments(cursor: TokenCursor): Assignment[] {
  cursor.expect('SET');
  if (cursor.accept('ROW', '=')) return [{ columns: [], value: parsePostfix(cursor) }];
  return cursor.list(() => {
    const columns = cursor.at('(') ? cursor.parenthesizedList(parseName) : [parseName(cursor)];
    cursor.expect('=');
    return { columns, value: parseValue(cursor) };
  });
}

function parseRowFilter(cursor: TokenCursor): Pick<Update, 'where' | 'currentOf' | 'returning'> {
  if (cursor.at('FROM'))
    refuse('UPDATE or DELETE with a FROM clause of further tables', 'Use MERGE or a subquery', cursor.place);
  const filter = cursor.accept('WHERE', 'CURRENT', 'OF')
    ? { currentOf: parseName(cursor) }
    : { where: parseWhere(cursor) };
  return { ...filter, returning: parseReturning(cursor) };
}

function parseUpdate(cursor: TokenCursor): Unplaced<Update> {
  return {
    kind: 'update',
    target: parseTarget(cursor),
    assignments: parseAssignments(cursor),
    ...parseRowFilter(cursor),
  };
}

function parseDelete(cursor: TokenCursor): Unplaced<Delete> {
  cursor.accept('FROM');
  return { kind: 'delete', target: parseTarget(cursor), ...parseRowFilter(cursor) };
}

function parseMerge(cursor: TokenCursor): Unplaced<Merge> {
  cursor.expect('INTO');
  const target = parseTarget(cursor);
  cursor.expect('USING');
  const source = parseTable(cursor);
  cursor.expect('ON');
  const on = cursor.parenthesized(parseExpression);
  const earlyUpdate = parseMatched(cursor);
  const insert = parseNotMatched(cursor, target);
  const update = earlyUpdate ?? parseMatched(cursor);
  if (!update && !insert) cursor.unexpected('WHEN MATCHED THEN UPDATE or WHEN NOT MATCHED THEN INSERT');
  return { kind: 'merge', target, source, on, update, insert };
}

function parseMatched(cursor: TokenCursor): Merge['update'] {
  if (!cursor.accept('WHEN', 'MATCHED', 'THEN', 'UPDATE')) return undefined;
  const assignments = parseAssignments(cursor);
  const where = parseWhere(cursor);
  return { assignments, where, deleteWhere: cursor.accept('DELETE', 'WHERE') ? parseExpression(cursor) : undefined };
}

function parseNotMatched(cursor: TokenCursor, target: Target): Merge['insert'] {
  if (!cursor.accept('WHEN', 'NOT', 'MATCHED', 'THEN', 'INSERT')) return undefined;
  const insert = parseColumnsAndValues(cursor, target);
  if (!insert.rows && !insert.record) cursor.unexpected('VALUES');
  return { ...insert, where: parseWhere(cursor) };
}
