import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { JsonAggregate, JsonConstructor, JsonEntry, Wildcard } from '../../tree/json.ts';
import { parseOrderBy } from '../ordering.ts';
import { parseClauses, parseInput } from './json-clauses.ts';

/** `[KEY] k VALUE v`, `k : v`, `k IS v`, or a column alone. KEY is also a common name for a column. */
function parsePair(cursor: TokenCursor): JsonEntry {
  const isColumn = [',', ')', '}', ':', '.', '||', 'VALUE', 'IS'].includes(cursor.keyword(1));
  if (!isColumn) cursor.accept('KEY');
  const first = parseInput(cursor);
  return cursor.acceptAny('VALUE', ':', 'IS') ? { key: first.value, ...parseInput(cursor) } : first;
}

function parseMember(cursor: TokenCursor): JsonEntry | Wildcard {
  if (cursor.accept('*')) return { table: undefined };
  if (cursor.keyword(1) !== '.' || cursor.keyword(2) !== '*') return parsePair(cursor);
  const table = cursor.name();
  cursor.expect('.', '*');
  return { table };
}

/** The arguments stand between `delimiters`: parentheses, or the brackets themselves after JSON. */
export function parseJsonConstructor(cursor: TokenCursor, of: 'object' | 'array', delimiters = '()'): JsonConstructor {
  cursor.expect(delimiters.charAt(0));
  const isEmpty = cursor.atAny(')', '}', ']', 'RETURNING') || cursor.keyword(1) === 'ON';
  const entries = isEmpty ? [] : cursor.list<JsonEntry | Wildcard>(of === 'object' ? parseMember : parseInput);
  const clauses = parseClauses(cursor);
  cursor.expect(delimiters.charAt(1));
  return { entries, clauses };
}

export function parseJsonAggregate(cursor: TokenCursor, of: 'object' | 'array'): JsonAggregate {
  const entry = of === 'object' ? parsePair(cursor) : parseInput(cursor);
  return { entry, orderBy: parseOrderBy(cursor), clauses: parseClauses(cursor) };
}
