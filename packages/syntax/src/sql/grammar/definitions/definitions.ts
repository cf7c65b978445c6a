import { type Place, refuse } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Definition, DroppedKind } from '../../tree/definitions.ts';
import { parseObjectName } from '../object-names.ts';
import {
  type Modifiers,
  parseAlterSession,
  parseComment,
  parseCreateIndex,
  parseCreateSynonym,
  parseCreateView,
  parseDrop,
  parseSequence,
} from './objects.ts';
import { atStatementEnd, checkStorage, parseAlterTable, parseCreateTable, skipStorage } from './tables.ts';

type Rule = (cursor: TokenCursor, at: Place, modifiers: Modifiers) => Definition;

const MODIFIERS =
  'OR REPLACE NO FORCE NOFORCE EDITIONABLE NONEDITIONABLE EDITIONING PUBLIC UNIQUE BITMAP GLOBAL TEMPORARY MATERIALIZED BIGFILE SMALLFILE'.split(
    ' ',
  );

function ignored(reason: string): Rule {
  return (cursor, at) => {
    while (!atStatementEnd(cursor)) {
      // The start of a line may be the next statement, unless it goes on with a list of privileges.
      const { line, value } = cursor.peek(-1);
      if (cursor.peek().line > line && ![',', 'GRANT', 'REVOKE', 'WITH'].includes(value)) {
        checkStorage(
          cursor.atAny('INSERT', 'DROP', 'COMMENT') ? `${cursor.keyword()} ${cursor.keyword(1)}` : cursor.keyword(),
          at,
        );
      }
      cursor.skip();
    }
    return { kind: 'ignored', at, reason };
  };
}

function refused(construct: string, wayRound: string): Rule {
  return (_cursor, at) => refuse(construct, wayRound, at);
}

const ACCOUNTS = ignored('handlers and scripts run as one database role');
const STORAGE = ignored('storage and statistics are left to PostgreSQL');

const NONE = ignored('there are none here');

function drop(object: DroppedKind): Rule {
  return (cursor, at, modifiers) => parseDrop(cursor, at, object, modifiers);
}

function atLobIndex(cursor: TokenCursor): boolean {
  return /^SYS_IL\d+C\d+\$\$$/.test(cursor.peek(cursor.keyword(1) === '.' ? 2 : 0).value);
}

/** SQL Developer exports the index that Oracle keeps for a LOB, as a statement that never closes its parenthesis. */
function passOverLobIndex(cursor: TokenCursor, at: Place): Definition {
  while (!atStatementEnd(cursor)) checkStorage(cursor.next().value, at);
  return { kind: 'ignored', at, reason: "a LOB's own index is left to PostgreSQL" };
}

/** `GRANT ... TO name IDENTIFIED BY ...` is the old way to make a user. */
const grant: Rule = (cursor, at, modifiers) => {
  let ahead = 0;
  while (cursor.peek(ahead).kind !== 'end' && cursor.keyword(ahead) !== 'IDENTIFIED') ahead++;
  const name =
    cursor.keyword(ahead - 2) === 'TO' && cursor.keyword(ahead) === 'IDENTIFIED'
      ? cursor.peek(ahead - 1).value
      : undefined;
  const passed = ACCOUNTS(cursor, at, modifiers);
  return name === undefined ? passed : { kind: 'create-user', at, name };
};

/** By a statement's verb, and the kind of object where it has one. */
const RULES: Readonly<Record<string, Rule>> = {
  'CREATE TABLE': (cursor, at, modifiers) => parseCreateTable(cursor, at, modifiers.has('TEMPORARY')),
  'CREATE INDEX': (cursor, at, modifiers) =>
    atLobIndex(cursor) ? passOverLobIndex(cursor, at) : parseCreateIndex(cursor, at, modifiers),
  'CREATE VIEW': (cursor, at, modifiers) => (cursor.at('LOG', 'ON') ? STORAGE : parseCreateView)(cursor, at, modifiers),
  'CREATE SEQUENCE': (cursor, at) => parseSequence(cursor, at, 'create'),
  'CREATE SYNONYM': parseCreateSynonym,
  'CREATE USER': (cursor, at, modifiers) => {
    cursor.accept('IF', 'NOT', 'EXISTS');
    const name = cursor.name();
    ACCOUNTS(cursor, at, modifiers);
    return { kind: 'create-user', at, name };
  },
  'CREATE ROLE': ACCOUNTS,
  'CREATE PROFILE': ACCOUNTS,
  'CREATE TABLESPACE': STORAGE,
  'CREATE DIMENSION': STORAGE,
  'CREATE SEARCH': ignored('a search index changes no result'),
  'CREATE CONTEXT': ignored('a context needs no declaration'),
  'CREATE DATABASE': refused('A database link', 'Copy the data into this database'),
  'CREATE DIRECTORY': refused('A directory', 'Keep the files in a BLOB column'),
  'ALTER TABLE': parseAlterTable,
  'ALTER SEQUENCE': (cursor, at) => parseSequence(cursor, at, 'alter'),
  'ALTER SESSION': parseAlterSession,
  'ALTER INDEX': (cursor, at, modifiers) => {
    const name = parseObjectName(cursor);
    return cursor.accept('RENAME', 'TO')
      ? { kind: 'rename', at, name, index: true, to: cursor.name() }
      : STORAGE(cursor, at, modifiers);
  },
  'ALTER VIEW': ignored('views need no compiling, and their constraints are not enforced'),
  'ALTER USER': ACCOUNTS,
  'ALTER TABLESPACE': STORAGE,
  'ALTER SYSTEM': STORAGE,
  'DROP TABLE': drop('TABLE'),
  'DROP VIEW': (cursor, at, modifiers) => (cursor.at('LOG', 'ON') ? STORAGE : drop('VIEW'))(cursor, at, modifiers),
  'DROP INDEX': drop('INDEX'),
  'DROP SEQUENCE': drop('SEQUENCE'),
  'DROP SYNONYM': drop('SYNONYM'),
  'DROP USER': drop('USER'),
  'DROP ROLE': ACCOUNTS,
  'DROP CONTEXT': NONE,
  'DROP DATABASE': (cursor, at, modifiers) =>
    (cursor.at('LINK') ? NONE : refused('DROP DATABASE', 'Remove it'))(cursor, at, modifiers),
  'DROP DIRECTORY': NONE,
  'DROP TABLESPACE': STORAGE,
  'DROP DIMENSION': STORAGE,
  'TRUNCATE TABLE': (cursor, at) => {
    const name = parseObjectName(cursor, 'a table');
    const { words } = skipStorage(cursor);
    checkStorage(words.replace('DROP', ''), at);
    return { kind: 'truncate', at, name, cascade: words.includes('CASCADE') };
  },
  RENAME: (cursor, at) => {
    const name = parseObjectName(cursor);
    cursor.expect('TO');
    return { kind: 'rename', at, name, index: false, to: cursor.name() };
  },
  COMMENT: parseComment,
  GRANT: grant,
  REVOKE: ACCOUNTS,
  AUDIT: refused('AUDIT', "Use a trigger, or PostgreSQL's statement log"),
  NOAUDIT: ACCOUNTS,
  ANALYZE: STORAGE,
  PURGE: STORAGE,
  FLASHBACK: refused('FLASHBACK', 'Restore a backup'),
  EXPLAIN: refused('EXPLAIN PLAN', "Run EXPLAIN on the handler's translation"),
};

/** A statement that defines or describes objects. */
export function parseDefinition(cursor: TokenCursor): Definition {
  const at = cursor.place;
  const verb = cursor.keyword();
  const modifiers = new Set<string>();
  if (!RULES[verb] && !cursor.atAny('CREATE', 'ALTER', 'DROP', 'TRUNCATE')) cursor.unexpected('a SQL statement');
  cursor.next();
  const simple = RULES[verb];
  if (simple) return simple(cursor, at, modifiers);
  while (cursor.atAny(...MODIFIERS)) modifiers.add(cursor.next().value);
  if (modifiers.has('NO')) modifiers.delete('FORCE');
  const rule = RULES[`${verb} ${cursor.keyword()}`];
  if (!rule && cursor.peek().kind !== 'word') cursor.unexpected('TABLE, VIEW or another kind of object');
  const object = cursor.next().value;
  return rule
    ? rule(cursor, at, modifiers)
    : refuse(`${verb} ${object}`, 'Check its spelling, remove it, or write it in the postgres dialect', at);
}
