import { fail, type Place } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import { parsePostfix } from '../../sql/grammar/postfix.ts';
import type { Name } from '../../sql/tree/expressions.ts';
import type { Block, Declaration, ExceptionHandler } from '../tree.ts';
import { type Constants, openSource } from './conditional-compilation.ts';
import { parseDeclarations } from './declarations.ts';
import { parseStatements } from './statements.ts';

/**
 * Reads an anonymous block. Statements without BEGIN and END are a block too, as they are in ORDS, and so is CALL.
 * Throws `DialectError`.
 */
export function parseBlock(source: string, origin?: Place, constants?: Constants): Block {
  const cursor = openSource(source, origin, constants);
  const at = cursor.place;
  const body = cursor.at('CALL') && cursor.atName(1) ? [parseCall(cursor)] : parseStatements(cursor);
  cursor.expectEnd();
  const [only] = body;
  return body.length === 1 && only?.kind === 'block'
    ? only
    : { kind: 'block', at, declarations: [], body, handlers: [] };
}

export function atBlock(cursor: TokenCursor): boolean {
  return cursor.atAny('BEGIN', 'DECLARE', '<<', 'CALL');
}

export function parseCall(cursor: TokenCursor): Block['body'][number] {
  const at = cursor.place;
  cursor.expect('CALL');
  const call = parsePostfix(cursor);
  return cursor.accept('INTO')
    ? { kind: 'assign', at, target: parsePostfix(cursor), value: call }
    : { kind: 'call', at, call };
}

/** `[DECLARE ...] BEGIN ... END [name]` */
export function parseNestedBlock(cursor: TokenCursor): Block {
  const at = cursor.place;
  return parseBody(cursor, cursor.accept('DECLARE') ? parseDeclarations(cursor) : [], at);
}

/** From BEGIN to the name after END. */
export function parseBody(cursor: TokenCursor, declarations: readonly Declaration[], at: Place): Block {
  cursor.expect('BEGIN');
  const body = parseStatements(cursor);
  const handlers = cursor.accept('EXCEPTION') ? parseHandlers(cursor) : [];
  parseEnd(cursor);
  return { kind: 'block', at, declarations, body, handlers };
}

/** Reserved in SQL, but not as the name of a package's routine. */
export const ROUTINE_WORDS = ['DELETE', 'EXISTS', 'RENAME', 'SET'] as const;

/** END, the words that say what ends, and an optional name. */
export function parseEnd(cursor: TokenCursor, ...words: string[]): void {
  cursor.expect('END', ...words);
  if (cursor.atName() && !cursor.atAny('IF', 'LOOP', 'CASE', 'END', 'BEGIN')) cursor.next();
  else if (cursor.keyword(1) === ';') cursor.acceptAny(...ROUTINE_WORDS);
}

function parseHandlers(cursor: TokenCursor): ExceptionHandler[] {
  const handlers: ExceptionHandler[] = [];
  do {
    if (handlers.at(-1)?.exceptions.length === 0) fail('WHEN OTHERS must be the last handler.', cursor.place);
    cursor.expect('WHEN');
    const exceptions: Name[] = [];
    if (!cursor.accept('OTHERS')) {
      do exceptions.push(parseName(cursor));
      while (cursor.accept('OR'));
    }
    cursor.expect('THEN');
    handlers.push({ exceptions, body: parseStatements(cursor) });
  } while (cursor.at('WHEN'));
  return handlers;
}

export function parseName(cursor: TokenCursor): Name {
  return { kind: 'name', at: cursor.place, parts: cursor.dottedName() };
}
