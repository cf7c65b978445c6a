import { refuse } from '../../../dialect-error.ts';
import { parseJsonPath, type Step } from '../../../json-path/index.ts';
import { readEmbedded } from '../../../lexer/scanner.ts';
import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Expression } from '../../tree/expressions.ts';
import type { DocumentCall, JsonTest, PathCall } from '../../tree/json.ts';
import { parseClauses, parseInput } from './json-clauses.ts';
import { parsePassing } from './passing.ts';

export function readPath(cursor: TokenCursor): Step[] {
  if (cursor.peek().kind !== 'string' || cursor.keyword(1) === '||') {
    refuse('A JSON path that is not one string literal', 'Use a filter with PASSING, or JSON_TABLE', cursor.place);
  }
  return parseJsonPath(readEmbedded(cursor));
}

export function parsePathCall(cursor: TokenCursor): PathCall {
  const document = parseInput(cursor).value;
  const steps = cursor.accept(',') ? readPath(cursor) : [];
  return { document, steps, passing: parsePassing(cursor), clauses: parseClauses(cursor) };
}

/** The arguments of a function of `count` whole documents. */
export function parseDocumentCall(cursor: TokenCursor, count: number): DocumentCall {
  const documents = Array.from({ length: count }, (_, index) => {
    if (index > 0) cursor.expect(',');
    return parseInput(cursor).value;
  });
  return { documents, clauses: parseClauses(cursor) };
}

/** What follows `operand IS [NOT] JSON`. */
export function parseJsonTest(cursor: TokenCursor, operand: Expression): JsonTest {
  const shape = cursor.acceptAny('OBJECT', 'ARRAY', 'SCALAR')?.toLowerCase();
  const syntax = (): string | undefined => cursor.acceptAny('STRICT', 'LAX');
  const strict = (cursor.at('(') ? cursor.parenthesized(syntax) : syntax()) === 'STRICT';
  const uniqueKeys = !cursor.accept('WITHOUT', 'UNIQUE', 'KEYS') && cursor.accept('WITH', 'UNIQUE', 'KEYS');
  if (cursor.at('VALIDATE', 'USING') || (cursor.at('VALIDATE') && cursor.peek(1).kind === 'string')) {
    refuse('Validation against a JSON schema', 'Test the fields with JSON_EXISTS', cursor.place);
  }
  return { operand, strict, uniqueKeys, shape };
}
