import { parseJsonPath, type Step } from '../../../json-path/index.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { JsonTable, NestedColumns, ValueColumn } from '../../tree/json.ts';
import { parseTypeName } from '../type-names.ts';
import { parseClauses } from './json-clauses.ts';
import { parsePathCall, readPath } from './json-querying.ts';

export function parseJsonTable(cursor: TokenCursor): JsonTable {
  return { ...parsePathCall(cursor), columns: parseColumns(cursor) };
}

const AFTER_NAME = [',', ')', 'PATH', 'EXISTS', 'FORMAT', 'TRUNCATE', 'WITH', 'WITHOUT', 'NULL', 'ERROR', 'DEFAULT'];

function parseColumns(cursor: TokenCursor): NestedColumns['columns'] {
  cursor.expect('COLUMNS');
  return cursor.at('(') ? cursor.parenthesizedList(parseColumn) : cursor.nested(() => cursor.list(parseColumn));
}

function parseColumn(cursor: TokenCursor): ValueColumn | NestedColumns {
  if (cursor.accept('NESTED')) {
    cursor.accept('PATH');
    return { steps: parsePath(cursor), columns: parseColumns(cursor) };
  }
  const first = cursor.peek();
  const name = cursor.name();
  const own: Step = { step: 'member', name: first.kind === 'quoted' ? name : cursor.textFrom(first) };
  if (cursor.accept('FOR', 'ORDINALITY')) return { name, gives: 'ordinal', steps: [], clauses: {} };
  const type = cursor.atAny(...AFTER_NAME) ? undefined : parseTypeName(cursor);
  const isFragment = cursor.accept('FORMAT', 'JSON') || type?.parts[0] === 'JSON';
  const before = parseClauses(cursor);
  const gives = cursor.accept('EXISTS') ? 'existence' : isFragment ? 'fragment' : 'scalar';
  const steps = cursor.accept('PATH') ? parsePath(cursor) : [own];
  return { name, gives, steps, clauses: { type, ...before, ...parseClauses(cursor) } };
}

/** A path in quotes, or one in dot notation such as `items[*]`. */
function parsePath(cursor: TokenCursor): Step[] {
  if (!cursor.atName()) return readPath(cursor);
  const first = cursor.peek();
  do {
    cursor.anyName();
    while (cursor.accept('[')) while (!cursor.accept(']')) cursor.skip();
  } while (cursor.accept('.'));
  const at = { line: first.line, column: first.column - 2 };
  return parseJsonPath({ text: `$.${cursor.textFrom(first)}`, at, doubledQuotes: false });
}
