import { fail, START, withinStack } from '../../dialect-error.ts';
import { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Query } from '../tree/queries.ts';
import { atParenthesizedQuery, parseQuery } from './queries.ts';

/** Reads a handler's query, which needs no catalog. Throws `DialectError`. */
export function readQuery(source: string, origin = START): Query {
  const cursor = new TokenCursor(source, origin);
  if (!atParenthesizedQuery(cursor))
    cursor.unexpected('SELECT or WITH', ' Only a plsql handler can run other statements.');
  const query = withinStack(origin, () => parseQuery(cursor));
  cursor.expectEnd();
  if (query.into) fail('SELECT INTO needs a PL/SQL block.', query.into.targets[0]?.at ?? query.at);
  return query;
}
