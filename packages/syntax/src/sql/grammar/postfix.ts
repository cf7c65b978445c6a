import { fail, refuse } from '../../dialect-error.ts';
import { MAX_NESTING, type TokenCursor } from '../../lexer/token-cursor.ts';
import type { Expression } from '../tree/expressions.ts';
import { parseCall } from './calls.ts';
import { parsePrimary, writtenName } from './primaries.ts';

const CALLABLE: readonly Expression['kind'][] = ['name', 'bind', 'member', 'call', 'attribute'];

/** A primary and whatever follows it: `a.b(1).c`, `cursor%found`, `t.id(+)`. */
export function parsePostfix(cursor: TokenCursor): Expression {
  let expression = parsePrimary(cursor);
  for (let depth = 0; ; depth++) {
    if (depth > MAX_NESTING) fail(`This chain has more than ${MAX_NESTING} steps. Split it up.`, cursor.place);
    const longer = parseSuffix(cursor, expression);
    if (!longer) return expression;
    expression = longer;
  }
}

function parseSuffix(cursor: TokenCursor, object: Expression): Expression | undefined {
  const { at } = object;
  if (object.kind === 'name' && cursor.accept('(', '+', ')')) return { ...object, outer: true };
  if (cursor.at('(') && CALLABLE.includes(object.kind)) return parseCall(cursor, object);
  if (cursor.accept('%')) return { kind: 'attribute', at, object, name: cursor.anyName() };
  if (cursor.at('@')) refuse('A database link', 'Copy the data into this database', cursor.place);
  if (cursor.accept('[')) return parseArrayStep(cursor, object);
  if (!cursor.accept('.')) return undefined;
  const written = writtenName(cursor);
  return { kind: 'member', at, object, name: cursor.anyName(), written };
}

/** A step of JSON's dot notation, which becomes a member named `[0]` or `[*]`. */
function parseArrayStep(cursor: TokenCursor, object: Expression): Expression {
  const open = cursor.peek(-1);
  while (!cursor.accept(']')) {
    if (cursor.peek().kind !== 'number' && !cursor.atAny('*', ',', '-', 'TO', 'LAST')) cursor.unexpected('"]"');
    cursor.next();
  }
  const name = cursor.textFrom(open);
  return { kind: 'member', at: object.at, object, name, written: name };
}
