import { refuse } from '../../../dialect-error.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Expression } from '../../tree/expressions.ts';
import type { Clauses } from '../../tree/json.ts';
import { parseOperand } from '../expressions.ts';
import { parseTypeName } from '../type-names.ts';

/** Longest first, where one starts another. */
const PHRASES: readonly (readonly [words: string, meaning: Clauses])[] = [
  ['NULL ON NULL', { keepsNull: true }],
  ['ABSENT ON NULL', { keepsNull: false }],
  ['WITH UNIQUE KEYS', { uniqueKeys: true }],
  ['WITHOUT UNIQUE KEYS', {}],
  ['STRICT', {}],
  ['PRETTY', { pretty: true }],
  ['ASCII', { ascii: true }],
  ['TRUNCATE TIME', {}],
  ['PRESERVE TIME', { keepsTime: true }],
  ['TRUNCATE', { truncates: true }],
  ['ALLOW SCALARS', { scalars: true }],
  ['DISALLOW SCALARS', { scalars: false }],
  ['KEEP QUOTES', {}],
  ['OMIT QUOTES', { omitsQuotes: true }],
  ['ON SCALAR STRING', {}],
  ...(
    [
      ['WITHOUT', 'none'],
      ['WITH', 'always'],
      ['WITH UNCONDITIONAL', 'always'],
      ['WITH CONDITIONAL', 'conditional'],
    ] as const
  ).flatMap(([start, wrapper]) =>
    [`${start} WRAPPER`, `${start} ARRAY WRAPPER`].map((words) => [words, { wrapper }] as const),
  ),
];

const FALLBACKS = ['NULL', 'ERROR', 'TRUE', 'FALSE', 'EMPTY ARRAY', 'EMPTY OBJECT', 'EMPTY'];

export function parseClauses(cursor: TokenCursor): Clauses {
  const clauses: Clauses = {};
  for (let more = parseClause(cursor); more; more = parseClause(cursor)) Object.assign(clauses, more);
  return clauses;
}

function parseClause(cursor: TokenCursor): Clauses | undefined {
  const phrase = PHRASES.find(([words]) => cursor.accept(...words.split(' ')));
  if (phrase) return phrase[1];
  if (cursor.accept('RETURNING')) return { type: parseTypeName(cursor) };
  const at = cursor.place;
  if (cursor.at('EMPTY', 'STRING')) refuse('EMPTY STRING ON NULL', `Write NVL(TO_CHAR(value), '""') FORMAT JSON`, at);
  const fallback = cursor.accept('DEFAULT')
    ? parseOperand(cursor)
    : FALLBACKS.find((words) => cursor.accept(...words.split(' ')));
  if (!fallback) return undefined;
  cursor.expect('ON');
  if (cursor.at('MISMATCH')) refuse('ON MISMATCH', 'Use ON ERROR', at);
  return cursor.expectAny('ERROR', 'EMPTY') === 'ERROR' ? { onError: fallback } : { onEmpty: fallback };
}

/** A document or a value, and whether FORMAT JSON follows it. */
export function parseInput(cursor: TokenCursor): { value: Expression; formatted: boolean } {
  return { value: parseOperand(cursor), formatted: cursor.accept('FORMAT', 'JSON') };
}
