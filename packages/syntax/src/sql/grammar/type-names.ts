import { fail, refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { IntervalLiteral, TypeName } from '../tree/expressions.ts';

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

const ZONES = ['WITH TIME ZONE', 'WITH LOCAL TIME ZONE'];

export function parseTypeName(cursor: TokenCursor): TypeName {
  const at = cursor.place;
  if (cursor.at('REF') && cursor.atName(1)) refuse('A REF type', 'Store the key of the row instead', at);
  if (cursor.accept('INTERVAL')) {
    const { from, sizes } = parseIntervalFields(cursor);
    const name = from === 'YEAR' ? 'INTERVAL YEAR TO MONTH' : 'INTERVAL DAY TO SECOND';
    return { kind: 'type', at, parts: [name], sizes };
  }
  const builtIn =
    PHRASES.find(([words]) => cursor.accept(...words.split(' ')))?.[1] ?? cursor.acceptAny(...RESERVED_TYPES);
  const parts = builtIn ? [builtIn] : cursor.dottedName('a type');
  if (cursor.accept('%')) return { kind: 'type', at, parts, sizes: [], anchor: cursor.expectAny('TYPE', 'ROWTYPE') };
  const sizes = cursor.at('(') ? cursor.parenthesizedList(parseSize) : [];
  const zone = parts[0] === 'TIMESTAMP' && ZONES.find((words) => cursor.accept(...words.split(' ')));
  if (zone) return { kind: 'type', at, parts: [`TIMESTAMP ${zone}`], sizes };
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

/** `DAY(3) TO SECOND(2)`. The sizes are the digits of the leading field and the decimals of a second. */
export function parseIntervalFields(cursor: TokenCursor): Pick<IntervalLiteral, 'from' | 'to' | 'sizes'> {
  const field = (): [name: string, ...sizes: number[]] => [
    cursor.expectAny('YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND'),
    ...(cursor.at('(') ? cursor.parenthesizedList(parseDigitCount) : []),
  ];
  const [from, leading = 2, ownDecimals = 6] = field();
  const [to, decimals = ownDecimals] = cursor.accept('TO') ? field() : [from];
  return { from, to, sizes: [leading, to === 'SECOND' ? decimals : 0] };
}

function parseDigitCount(cursor: TokenCursor): number {
  const at = cursor.place;
  const count = cursor.integer();
  return count >= 0 && count <= 9 ? count : fail('The precision of an interval is 0 to 9 (ORA-30088).', at);
}
