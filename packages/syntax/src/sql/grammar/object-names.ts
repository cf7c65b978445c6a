import { refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { ObjectName } from '../tree/queries.ts';

export function parseObjectName(cursor: TokenCursor, what = 'a name'): ObjectName {
  const at = cursor.place;
  const first = cursor.name(what);
  const name = cursor.accept('.') ? { schema: first, name: cursor.anyName(), at } : { name: first, at };
  if (cursor.at('@')) refuse('A database link', 'Copy the data into this database', cursor.place);
  return name;
}

/** `(a, b, c)` */
export function parseNames(cursor: TokenCursor): string[] {
  return cursor.parenthesizedList(() => cursor.name('a column name'));
}

/** Words that are not reserved, with what must follow each for it to start a clause rather than be an alias. */
const CLAUSE_STARTS: Readonly<Record<string, readonly string[] | true>> = {
  JOIN: true,
  USING: true,
  WHEN: true,
  LOOP: true,
  EXCEPT: true,
  RETURNING: true,
  RETURN: true,
  INNER: ['JOIN'],
  LEFT: ['JOIN', 'OUTER'],
  RIGHT: ['JOIN', 'OUTER'],
  FULL: ['JOIN', 'OUTER'],
  CROSS: ['JOIN', 'APPLY'],
  OUTER: ['APPLY'],
  NATURAL: ['JOIN', 'INNER', 'LEFT', 'RIGHT', 'FULL'],
  FETCH: ['FIRST', 'NEXT'],
  BULK: ['COLLECT'],
  LOG: ['ERRORS'],
  PIVOT: ['(', 'XML'],
  UNPIVOT: ['(', 'INCLUDE', 'EXCLUDE'],
  PARTITION: ['(', 'BY', 'FOR'],
  SAMPLE: ['(', 'BLOCK'],
  MATCH_RECOGNIZE: ['('],
  VERSIONS: ['BETWEEN'],
  MODEL: ['DIMENSION', 'PARTITION', 'RETURN', 'IGNORE', 'KEEP', 'UNIQUE', 'REFERENCE', 'MAIN'],
};

function atClause(cursor: TokenCursor): boolean {
  if (cursor.at('OFFSET'))
    return (
      cursor.atName(1) ||
      ['number', 'bind'].includes(cursor.peek(1).kind) ||
      ['(', '-', 'NULL'].includes(cursor.keyword(1))
    );
  if (cursor.at('QUALIFY')) return cursor.atName(1);
  if (cursor.at('WINDOW')) return cursor.keyword(2) === 'AS';
  const followers = CLAUSE_STARTS[cursor.keyword()];
  return followers === true || (followers?.includes(cursor.keyword(1)) ?? false);
}

export function acceptAlias(cursor: TokenCursor): string | undefined {
  if (cursor.at('AS') && cursor.keyword(1) !== 'OF' && cursor.accept('AS')) return cursor.name('an alias');
  return cursor.atName() && !atClause(cursor) ? cursor.name() : undefined;
}
