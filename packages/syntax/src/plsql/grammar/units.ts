import { DialectError, type Place, refuse } from '../../dialect-error.ts';
import { Lexer, tokenize } from '../../lexer/lexer.ts';
import { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseObjectName } from '../../sql/grammar/object-names.ts';
import type { TypeName } from '../../sql/tree/expressions.ts';
import type { ObjectName } from '../../sql/tree/queries.ts';
import type { Declaration, Unit, UnitKind, UnitStatement, VariableDeclaration } from '../tree.ts';
import { parseBody, parseEnd } from './blocks.ts';
import { type Constants, openSource } from './conditional-compilation.ts';
import { withOpeners } from './cursor-openers.ts';
import { parseCollection, parseDeclarations, parsePragma, parseVariable } from './declarations.ts';
import { parseLast, salvage } from './recovery.ts';
import { parseAfterName, parseOptions, parseRoutine } from './routines.ts';
import { parseTrigger } from './triggers.ts';

type Contents = Omit<Unit, 'kind' | 'at' | 'name'>;

const CONTENTS: Readonly<Record<UnitKind, (cursor: TokenCursor, name: ObjectName) => Contents>> = {
  procedure: (cursor, { at, name }) => ({ declarations: [parseAfterName(cursor, { at, name }, false)] }),
  function: (cursor, { at, name }) => ({ declarations: [parseAfterName(cursor, { at, name }, true)] }),
  package: (cursor) => parsePackage(cursor, false),
  'package body': (cursor) => parsePackage(cursor, true),
  type: parseType,
  'type body': parseTypeBody,
  trigger: (cursor) => ({ declarations: [], trigger: parseTrigger(cursor) }),
};

const UNIT_STATEMENT =
  /^(?:CREATE (?:OR REPLACE )?(?:(?:NON)?EDITIONABLE )?|DROP |ALTER )(?:PROCEDURE|FUNCTION|PACKAGE|TYPE|TRIGGER) /;

/** Whether a script's statement creates, drops or alters stored code. */
export function isUnitStatement(source: string): boolean {
  const lexer = new Lexer(source);
  return UNIT_STATEMENT.test(Array.from({ length: 6 }, () => lexer.next().value).join(' '));
}

export function parseUnitStatement(source: string, origin?: Place, constants?: Constants): UnitStatement {
  return parseStatement(openSource(source, origin, constants));
}

/**
 * The same, but a fault in a unit's code becomes a node in place of the routine or the declaration that holds it. If
 * even so the unit has no sense, it is `unreadable`. Only a trigger must be readable up to its action.
 */
export function salvageUnitStatement(source: string, origin?: Place, constants?: Constants): UnitStatement {
  try {
    return parseUnitStatement(source, origin, constants);
  } catch (error) {
    if (!(error instanceof DialectError)) throw error;
    const attempts = [
      () => {
        const cursor = openSource(source, origin, constants);
        salvage(cursor);
        return parseStatement(cursor);
      },
      () => parseUnreadable(source, origin, error),
    ];
    for (const attempt of attempts) {
      try {
        return attempt();
      } catch (later) {
        // What goes wrong after the first fault may only follow from it.
        if (!(later instanceof DialectError)) throw later;
      }
    }
    throw error;
  }
}

/** What follows the name need not even be tokens, as in a wrapped body. */
function parseUnreadable(source: string, origin: Place | undefined, error: DialectError): UnitStatement {
  const invalid = tokenize(source, 'oracle').find(({ kind }) => kind === 'invalid');
  const cursor = new TokenCursor(source.slice(0, invalid?.start), origin);
  cursor.expect('CREATE');
  return parseCreate(cursor, (kind) => {
    if (kind === 'trigger') throw error;
    if (cursor.at('WRAPPED')) error.message = `Wrapped code is not supported on PostgreSQL. Use its source.`;
    return { declarations: [], unreadable: error };
  });
}

function parseStatement(cursor: TokenCursor): UnitStatement {
  const verb = cursor.expectAny('CREATE', 'DROP', 'ALTER');
  const statement = { CREATE: parseCreate, DROP: parseDrop, ALTER: parseAlter }[verb](cursor);
  cursor.expectEnd();
  return statement;
}

function parseKind(cursor: TokenCursor): UnitKind {
  const word = cursor.expectAny('PROCEDURE', 'FUNCTION', 'PACKAGE', 'TYPE', 'TRIGGER');
  const isBody = (word === 'PACKAGE' || word === 'TYPE') && cursor.accept('BODY');
  return `${word.toLowerCase()}${isBody ? ' body' : ''}` as UnitKind;
}

export function parseCreate(
  cursor: TokenCursor,
  contents = (kind: UnitKind, name: ObjectName): Contents => CONTENTS[kind](cursor, name),
): UnitStatement {
  const replaces = cursor.accept('OR', 'REPLACE');
  cursor.acceptAny('EDITIONABLE', 'NONEDITIONABLE');
  const at = cursor.place;
  const kind = parseKind(cursor);
  const otherwise = cursor.accept('IF', 'NOT', 'EXISTS') ? 'keep' : 'refuse';
  const name = parseObjectName(cursor);
  if (kind === 'type' && (cursor.atEnd || cursor.atAny(';', '/'))) return { verb: 'announce', kind, name };
  const force = kind === 'type' && cursor.accept('FORCE');
  const unit = { kind, at, name, force, ...contents(kind, name) };
  return { verb: 'create', unit, existing: replaces ? 'replace' : otherwise };
}

function parseDrop(cursor: TokenCursor): UnitStatement {
  const kind = parseKind(cursor);
  const ifExists = cursor.accept('IF', 'EXISTS');
  const name = parseObjectName(cursor);
  return { verb: 'drop', kind, name, ifExists, force: cursor.acceptAny('FORCE', 'VALIDATE') === 'FORCE' };
}

function parseAlter(cursor: TokenCursor): UnitStatement {
  const kind = parseKind(cursor);
  const name = parseObjectName(cursor);
  if (kind === 'trigger' && cursor.accept('ENABLE')) return { verb: 'enable', kind, name };
  if (kind === 'trigger' && cursor.accept('DISABLE')) return { verb: 'disable', kind, name };
  if (!cursor.atAny('COMPILE', 'EDITIONABLE', 'NONEDITIONABLE')) {
    refuse(`This form of ALTER ${kind.toUpperCase()}`, 'Use CREATE OR REPLACE', cursor.place);
  }
  while (!cursor.atEnd) cursor.next();
  return { verb: 'compile', kind, name };
}

function parsePackage(cursor: TokenCursor, isBody: boolean): Contents {
  parseOptions(cursor);
  cursor.expectAny('IS', 'AS');
  const declarations = withOpeners(parseDeclarations(cursor), isBody);
  if (cursor.at('BEGIN'))
    return { declarations, initialization: parseLast(cursor, () => parseBody(cursor, [], cursor.place)) };
  parseEnd(cursor);
  return { declarations };
}

function parseType(cursor: TokenCursor): Contents {
  if (cursor.accept('OID')) cursor.string();
  parseOptions(cursor);
  const under = cursor.accept('UNDER') ? parseSupertype(cursor) : undefined;
  if (!under) {
    cursor.expectAny('IS', 'AS');
    if (!cursor.accept('OBJECT')) return { declarations: [], collection: parseCollection(cursor) };
  }
  const members = under && (!cursor.at('(') || cursor.accept('(', ')')) ? [] : cursor.parenthesizedList(parseMember);
  const denied = parseModifiers(cursor);
  return {
    under,
    open: denied.has('FINAL'),
    abstract: denied.has('INSTANTIABLE'),
    attributes: members.filter((member): member is VariableDeclaration => member.kind === 'variable'),
    declarations: members.filter((member) => member.kind === 'routine' || member.kind === 'refused'),
  };
}

/** The bracket after it holds the members, and no sizes. */
function parseSupertype(cursor: TokenCursor): TypeName {
  const { schema, name, at } = parseObjectName(cursor);
  return { kind: 'type', at, parts: schema ? [schema, name] : [name], sizes: [] };
}

const MODIFIERS = ['FINAL', 'INSTANTIABLE', 'OVERRIDING', 'PERSISTABLE'];

/** Gives those that follow NOT. */
function parseModifiers(cursor: TokenCursor): Set<string> {
  const denied = new Set<string>();
  for (;;) {
    if (cursor.accept('NOT')) denied.add(cursor.expectAny(...MODIFIERS));
    else if (!cursor.acceptAny(...MODIFIERS)) return denied;
  }
}

function parseMember(cursor: TokenCursor): Declaration {
  if (cursor.at('PRAGMA')) return parsePragma(cursor);
  const heads = ['FUNCTION', 'PROCEDURE', 'MEMBER', 'STATIC', 'CONSTRUCTOR', 'MAP', 'ORDER', 'NOT', ...MODIFIERS];
  return heads.includes(cursor.keyword(1)) ? parseMethod(cursor) : parseVariable(cursor);
}

function parseMethod(cursor: TokenCursor): Declaration {
  const abstract = parseModifiers(cursor).has('INSTANTIABLE');
  const compares = cursor.acceptAny('MAP', 'ORDER');
  const method = parseRoutine(cursor, cursor.expectAny('MEMBER', 'STATIC', 'CONSTRUCTOR'));
  return method.kind === 'routine' ? { ...method, compares, abstract } : method;
}

function parseTypeBody(cursor: TokenCursor): Contents {
  parseOptions(cursor);
  cursor.expectAny('IS', 'AS');
  const declarations: Declaration[] = [];
  while (!cursor.at('END')) {
    declarations.push(parseMethod(cursor));
    cursor.expect(';');
  }
  parseEnd(cursor);
  return { declarations };
}
