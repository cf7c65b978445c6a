import { type Place, refuse } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type {
  AlterSession,
  Comment,
  CreateIndex,
  CreateSynonym,
  CreateView,
  DefineSequence,
  Drop,
  DroppedKind,
} from '../../tree/definitions.ts';
import { PUBLIC } from '../../tree/definitions.ts';
import type { ObjectName } from '../../tree/queries.ts';
import { acceptAlias, parseObjectName } from '../object-names.ts';
import { parseOrderItem } from '../ordering.ts';
import { parseQuery } from '../queries.ts';
import { parseSequenceOptions } from './columns.ts';
import { atConstraint } from './constraints.ts';
import { atStatementEnd, checkStorage, skipStorage } from './tables.ts';

/** The words between CREATE or DROP and the kind of object. */
export type Modifiers = ReadonlySet<string>;

export function parseCreateIndex(cursor: TokenCursor, at: Place, modifiers: Modifiers): CreateIndex {
  const ifAbsent = cursor.accept('IF', 'NOT', 'EXISTS');
  const name = parseObjectName(cursor);
  cursor.expect('ON');
  const table = parseObjectName(cursor, 'a table');
  const alias = acceptAlias(cursor);
  const keys = cursor.parenthesizedList(parseOrderItem);
  if (cursor.at('INDEXTYPE'))
    refuse(
      'A text, spatial or other domain index',
      'Remove it, or create an index in the postgres dialect',
      cursor.place,
    );
  checkStorage(skipStorage(cursor).words, at);
  return { kind: 'create-index', at, name, ifAbsent, unique: modifiers.has('UNIQUE'), table, alias, keys };
}

/** A view's constraints are never enforced, so they are passed over. */
function parseViewColumn(cursor: TokenCursor): string[] {
  const names = atConstraint(cursor) ? [] : [cursor.name('a column name')];
  while (!cursor.atAny(',', ')')) cursor.skip();
  return names;
}

export function parseCreateView(cursor: TokenCursor, at: Place, modifiers: Modifiers): CreateView {
  cursor.accept('IF', 'NOT', 'EXISTS');
  const name = parseObjectName(cursor);
  if (cursor.at('OF')) refuse('An object view', 'Select the attributes as columns', cursor.place);
  const columns = cursor.at('(') ? cursor.parenthesizedList(parseViewColumn).flat() : undefined;
  const { words, query: found } = skipStorage(cursor);
  if (!found) cursor.unexpected('AS and a query');
  const first = cursor.peek();
  const query = parseQuery(cursor);
  const source = cursor.textFrom(first);
  const restriction = cursor.accept('WITH', 'READ', 'ONLY')
    ? 'READ ONLY'
    : cursor.accept('WITH', 'CHECK', 'OPTION')
      ? 'CHECK OPTION'
      : undefined;
  if (restriction && cursor.accept('CONSTRAINT')) cursor.name();
  // One that Oracle refreshes with every change shows what a plain view shows.
  const materialized = modifiers.has('MATERIALIZED') && !/\bON (?:COMMIT|STATEMENT)\b/.test(words);
  if (materialized && /\bNEXT\b/.test(words)) refuse('A scheduled refresh', 'Use ON COMMIT, or a plain view', at);
  return {
    kind: 'create-view',
    at,
    name,
    replace: modifiers.has('REPLACE'),
    force: modifiers.has('FORCE'),
    materialized,
    columns,
    query,
    source,
    restriction,
  };
}

export function parseSequence(cursor: TokenCursor, at: Place, verb: 'create' | 'alter'): DefineSequence {
  const ifAbsent = cursor.accept('IF', 'NOT', 'EXISTS');
  return {
    kind: 'sequence',
    at,
    verb: ifAbsent ? 'create if absent' : verb,
    name: parseObjectName(cursor),
    options: parseSequenceOptions(cursor),
  };
}

function parseOwnedName(cursor: TokenCursor, modifiers: Modifiers): ObjectName {
  return { ...parseObjectName(cursor), ...(modifiers.has('PUBLIC') && { schema: PUBLIC }) };
}

export function parseCreateSynonym(cursor: TokenCursor, at: Place, modifiers: Modifiers): CreateSynonym {
  const name = parseOwnedName(cursor, modifiers);
  cursor.expect('FOR');
  return { kind: 'create-synonym', at, name, replace: modifiers.has('REPLACE'), target: parseObjectName(cursor) };
}

export function parseDrop(cursor: TokenCursor, at: Place, object: DroppedKind, modifiers: Modifiers): Drop {
  const ifExists = cursor.accept('IF', 'EXISTS');
  const name = parseOwnedName(cursor, modifiers);
  const cascade = cursor.accept('CASCADE');
  if (cascade) cursor.acceptAny('CONSTRAINTS', 'CONSTRAINT');
  cursor.acceptAny('PURGE', 'FORCE', 'ONLINE');
  return { kind: 'drop', at, object, ifExists, name, cascade };
}

export function parseComment(cursor: TokenCursor, at: Place): Comment {
  cursor.expect('ON');
  const onColumn = !cursor.accept('MATERIALIZED', 'VIEW') && cursor.expectAny('TABLE', 'COLUMN') === 'COLUMN';
  const place = cursor.place;
  const parts = cursor.dottedName();
  const column = onColumn ? parts.pop() : undefined;
  cursor.expect('IS');
  return {
    kind: 'comment',
    at,
    table: { schema: parts.at(-2), name: parts.at(-1) ?? '', at: place },
    column,
    text: cursor.string(),
  };
}

export function parseAlterSession(cursor: TokenCursor, at: Place): AlterSession {
  const settings = [];
  if (!cursor.accept('SET')) skipStorage(cursor);
  while (!atStatementEnd(cursor)) {
    const name = cursor.anyName();
    cursor.expect('=');
    settings.push({ name, value: atStatementEnd(cursor) ? cursor.unexpected('a value') : cursor.next().value });
  }
  return { kind: 'alter-session', at, settings };
}
