import type { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseExpression } from '../../sql/grammar/expressions.ts';
import { parseQuery } from '../../sql/grammar/queries.ts';
import { parseTypeName } from '../../sql/grammar/type-names.ts';
import type { Expression } from '../../sql/tree/expressions.ts';
import type { CollectionDefinition, Declaration, Range, TypeDefinition, VariableDeclaration } from '../tree.ts';
import { orRefused } from './recovery.ts';
import { parseParameters, parseRoutine } from './routines.ts';

const DECLARATIONS: Readonly<Record<string, (cursor: TokenCursor) => Declaration>> = {
  TYPE: parseType,
  SUBTYPE: parseSubtype,
  CURSOR: parseCursor,
  PRAGMA: parsePragma,
  PROCEDURE: (cursor) => parseRoutine(cursor),
  FUNCTION: (cursor) => parseRoutine(cursor),
};

export function parseDeclarations(cursor: TokenCursor, until: readonly string[] = ['BEGIN', 'END']): Declaration[] {
  const declarations: Declaration[] = [];
  while (!cursor.atAny(...until)) {
    // TYPE is not reserved: `type varchar2(10);` declares a variable.
    const isVariable = cursor.at('TYPE') && cursor.keyword(2) !== 'IS';
    const rule = isVariable ? undefined : DECLARATIONS[cursor.keyword()];
    const parse = (): Declaration => cursor.nested(rule ?? parseItem);
    const isRoutine = cursor.atAny('PROCEDURE', 'FUNCTION');
    declarations.push(isRoutine ? parse() : orRefused(cursor, parse, cursor.peek(rule ? 1 : 0).value));
    cursor.expect(';');
  }
  return declarations;
}

function parseItem(cursor: TokenCursor): Declaration {
  if (cursor.keyword(1) !== 'EXCEPTION') return parseVariable(cursor);
  const declaration = { kind: 'exception', at: cursor.place, name: cursor.name() } as const;
  cursor.next();
  return declaration;
}

export function parseVariable(cursor: TokenCursor): VariableDeclaration {
  const at = cursor.place;
  const name = cursor.name('a declaration or BEGIN');
  const constant = cursor.accept('CONSTANT');
  const type = parseTypeName(cursor);
  const notNull = parseNotNull(cursor);
  return { kind: 'variable', at, name, type, constant, notNull, initial: parseInitial(cursor) };
}

export function parseInitial(cursor: TokenCursor): Expression | undefined {
  return cursor.acceptAny(':=', 'DEFAULT') && parseValue(cursor);
}

/** What is assigned. There, NEW needs no parentheses after its type. */
export function parseValue(cursor: TokenCursor): Expression {
  if (!cursor.at('NEW') || !cursor.atName(1) || cursor.keyword(2) !== ';') return parseExpression(cursor);
  const at = cursor.place;
  cursor.next();
  return { kind: 'call', at, callee: { kind: 'name', at, parts: [cursor.name()] }, args: [] };
}

function parseNotNull(cursor: TokenCursor): boolean {
  return !cursor.accept('NULL') && cursor.accept('NOT', 'NULL');
}

function parseType(cursor: TokenCursor): Declaration {
  const at = cursor.place;
  cursor.expect('TYPE');
  const name = cursor.name();
  cursor.expect('IS');
  return { kind: 'type', at, name, definition: parseDefinition(cursor) };
}

function parseDefinition(cursor: TokenCursor): TypeDefinition {
  if (cursor.accept('RECORD')) return { form: 'record', fields: cursor.parenthesizedList(parseVariable) };
  if (!cursor.accept('REF', 'CURSOR')) return parseCollection(cursor);
  return { form: 'ref cursor', returns: cursor.accept('RETURN') ? parseTypeName(cursor) : undefined };
}

export function parseCollection(cursor: TokenCursor): CollectionDefinition {
  const isVarray = cursor.accept('VARYING', 'ARRAY') || cursor.expectAny('TABLE', 'VARRAY', 'ARRAY') !== 'TABLE';
  const size = isVarray ? { limit: cursor.parenthesized(() => cursor.integer()) } : {};
  cursor.expect('OF');
  const element = parseTypeName(cursor);
  return {
    form: 'collection',
    element,
    notNull: parseNotNull(cursor),
    ...size,
    key: cursor.accept('INDEX', 'BY') ? parseTypeName(cursor) : undefined,
  };
}

function parseSubtype(cursor: TokenCursor): Declaration {
  const at = cursor.place;
  cursor.expect('SUBTYPE');
  const name = cursor.name();
  cursor.expect('IS');
  const base = parseTypeName(cursor);
  const range = cursor.accept('RANGE') ? parseRange(cursor) : undefined;
  return { kind: 'type', at, name, definition: { form: 'subtype', base, range, notNull: parseNotNull(cursor) } };
}

function parseRange(cursor: TokenCursor): Range {
  const low = cursor.integer();
  cursor.expect('..');
  return [low, cursor.integer()];
}

function parseCursor(cursor: TokenCursor): Declaration {
  const at = cursor.place;
  cursor.expect('CURSOR');
  const name = cursor.name();
  const parameters = parseParameters(cursor);
  const returns = cursor.accept('RETURN') ? parseTypeName(cursor) : undefined;
  const query = cursor.accept('IS') ? parseQuery(cursor) : undefined;
  return { kind: 'cursor', at, name, parameters, returns, query };
}

export function parsePragma(cursor: TokenCursor): Declaration {
  const at = cursor.place;
  cursor.expect('PRAGMA');
  if (cursor.accept('EXCEPTION_INIT')) {
    return cursor.parenthesized(() => {
      const name = cursor.name();
      cursor.expect(',');
      return { kind: 'exception-init', at, name, code: parseExpression(cursor) };
    });
  }
  const name = cursor.name();
  if (cursor.at('(')) cursor.skip();
  return { kind: 'pragma', at, name };
}
