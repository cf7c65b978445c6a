import { refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { TypeName } from '../tree/expressions.ts';

/** Types of several words, longest first, and the one-word type that each is the same as. */
const PHRASES: readonly (readonly [words: string, type: string])[] = [
  ['NATIONAL CHARACTER VARYING', 'NVARCHAR2'],
  ['NATIONAL CHAR VARYING', 'NVARCHAR2'],
  ['NATIONAL CHARACTER', 'NCHAR'],
  ['NATIONAL CHAR', 'NCHAR'],
  ['CHARACTER VARYING', 'VARCHAR2'],
  ['CHAR VARYING', 'VARCHAR2'],
  ['NCHAR VARYING', 'NVARCHAR2'],
  ['DOUBLE PRECISION', 'FLOAT'],
  ['LONG RAW', 'LONG RAW'],
  ['LONG VARCHAR', 'LONG'],
];

const RESERVED_TYPES = [
  'CHAR',
  'DATE',
  'DECIMAL',
  'FLOAT',
  'INTEGER',
  'LONG',
  'NUMBER',
  'RAW',
  'SMALLINT',
  'VARCHAR',
  'VARCHAR2',
];

export function parseTypeName(cursor: TokenCursor): TypeName {
  const at = cursor.place;
  if (cursor.at('REF') && cursor.atName(1)) refuse('A REF type', 'Store the key of the row instead', at);
  if (cursor.accept('INTERVAL')) {
    const name = parseIntervalFields(cursor).from === 'YEAR' ? 'INTERVAL YEAR TO MONTH' : 'INTERVAL DAY TO SECOND';
    return { kind: 'type', at, parts: [name], sizes: [] };
  }
  const builtIn =
    PHRASES.find(([words]) => cursor.accept(...words.split(' ')))?.[1] ?? cursor.acceptAny(...RESERVED_TYPES);
  const parts = builtIn ? [builtIn] : cursor.dottedName('a type');
  if (cursor.accept('%')) return { kind: 'type', at, parts, sizes: [], anchor: cursor.expectAny('TYPE', 'ROWTYPE') };
  const sizes = cursor.at('(') ? cursor.parenthesizedList(parseSize) : [];
  if (
    parts[0] === 'TIMESTAMP' &&
    (cursor.accept('WITH', 'TIME', 'ZONE') || cursor.accept('WITH', 'LOCAL', 'TIME', 'ZONE'))
  ) {
    return { kind: 'type', at, parts: ['TIMESTAMP WITH TIME ZONE'], sizes };
  }
  if (cursor.accept('CHARACTER', 'SET')) {
    cursor.dottedName();
    cursor.accept('%', 'CHARSET');
  }
  return { kind: 'type', at, parts, sizes };
}

function parseSize(cursor: TokenCursor): number {
  const size = cursor.accept('*') ? 38 : cursor.integer();
  cursor.acceptAny('BYTE', 'CHAR');
  return size;
}

/** `DAY(3) TO SECOND(2)`, without its precisions. */
export function parseIntervalFields(cursor: TokenCursor): { from: string; to: string } {
  const field = (): string => {
    const name = cursor.expectAny('YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND');
    if (cursor.at('(')) cursor.parenthesizedList(() => cursor.integer());
    return name;
  };
  const from = field();
  return { from, to: cursor.accept('TO') ? field() : from };
}
