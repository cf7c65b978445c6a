import { DialectError } from '../../dialect-error.ts';
import { isRefusal } from '../../faults.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Block, Refused } from '../tree.ts';

/** The cursors of stored units that are being read for whatever can be saved of them. */
const salvaging = new WeakSet<TokenCursor>();

/** From now on a syntax error too becomes a node, and costs only the routine or the declaration that holds it. */
export function salvage(cursor: TokenCursor): void {
  salvaging.add(cursor);
}

/**
 * Parses something that holds no semicolon. If it is refused, it is passed over and the refusal becomes its node, to be
 * reported with all the others when the source is translated. A syntax error stops the parser.
 */
export function orRefused<Node>(cursor: TokenCursor, parse: () => Node, name = ''): Node | Refused {
  const at = cursor.place;
  try {
    return parse();
  } catch (error) {
    // A declaration's end is certain. After a statement's syntax error, its routine is given up.
    if (!(error instanceof DialectError && (isRefusal(error) || (name && salvaging.has(cursor))))) throw error;
    while (!cursor.atEnd && !cursor.at(';')) cursor.next();
    return { kind: 'refused', at, name, error };
  }
}

/** While salvaging, what `parse` cannot read is passed over by `skip`, which starts from the same token. */
export function orSkipped<Node>(
  cursor: TokenCursor,
  parse: () => Node,
  skip: (cursor: TokenCursor, error: DialectError) => Node,
): Node {
  const goBack = cursor.mark();
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof DialectError && salvaging.has(cursor))) throw error;
    goBack();
    return skip(cursor, error);
  }
}

export function refusedBlock(error: DialectError): Block {
  const at = { line: error.line, column: error.column };
  return { kind: 'block', at, declarations: [], body: [{ kind: 'refused', at, name: '', error }], handlers: [] };
}

/** Parses the block that a unit ends with. */
export function parseLast(cursor: TokenCursor, parse: () => Block): Block {
  return orSkipped(cursor, parse, (_, error) => {
    while (!cursor.atEnd) cursor.next();
    return refusedBlock(error);
  });
}

export function atForeignCode(cursor: TokenCursor): boolean {
  return cursor.at('LANGUAGE', 'JAVA') || cursor.at('LANGUAGE', 'C') || cursor.atAny('EXTERNAL', 'MLE');
}

/** Passes over what is left of a routine's heading, and its body if it has one. */
export function skipRoutine(cursor: TokenCursor): void {
  while (!cursor.atEnd && !cursor.atAny(';', ',', ')')) {
    if (cursor.accept('AS', 'RESULT')) continue;
    if (!cursor.acceptAny('IS', 'AS')) cursor.skip();
    else {
      cursor.nested(skipBody);
      return;
    }
  }
}

/** From after a routine's IS to before its last semicolon. Only BEGIN and CASE need counting to find its END. */
export function skipBody(cursor: TokenCursor): void {
  if (!atForeignCode(cursor)) {
    const open: string[] = [];
    for (;;) {
      if (cursor.atEnd) cursor.unexpected('END');
      if (cursor.accept('.') || cursor.accept('END', 'IF') || cursor.accept('END', 'LOOP')) cursor.next();
      else if (open.length === 0 && cursor.acceptAny('PROCEDURE', 'FUNCTION')) skipRoutine(cursor);
      else if (cursor.atAny('BEGIN', 'CASE')) open.push(cursor.next().value);
      else if (!cursor.accept('END')) cursor.next();
      else if (open.pop() === 'CASE') cursor.accept('CASE');
      else if (open.length === 0) break;
    }
  }
  while (!cursor.atEnd && !cursor.at(';')) cursor.next();
}
