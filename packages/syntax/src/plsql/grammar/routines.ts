import { refuse } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseTypeName } from '../../sql/grammar/type-names.ts';
import type { TypeName } from '../../sql/tree/expressions.ts';
import type { Block, Mode, ParameterDeclaration, Refused, RoutineDeclaration } from '../tree.ts';
import { parseBody, ROUTINE_WORDS } from './blocks.ts';
import { parseDeclarations, parseInitial } from './declarations.ts';
import { atForeignCode, orSkipped, refusedBlock, skipBody, skipRoutine } from './recovery.ts';

type Head = Pick<RoutineDeclaration, 'at' | 'name' | 'method'>;

export function parseRoutine(cursor: TokenCursor, method?: Head['method']): RoutineDeclaration | Refused {
  const isFunction = cursor.expectAny('PROCEDURE', 'FUNCTION') === 'FUNCTION';
  const at = cursor.place;
  return parseAfterName(cursor, { at, name: cursor.acceptAny(...ROUTINE_WORDS) ?? cursor.name(), method }, isFunction);
}

export function parseAfterName(cursor: TokenCursor, head: Head, isFunction: boolean): RoutineDeclaration | Refused {
  return orSkipped<RoutineDeclaration | Refused>(
    cursor,
    () => parseWhole(cursor, head, isFunction),
    (_, error) => {
      skipRoutine(cursor);
      return { kind: 'refused', at: head.at, name: head.name, error };
    },
  );
}

function parseWhole(cursor: TokenCursor, head: Head, isFunction: boolean): RoutineDeclaration {
  const parameters = parseParameters(cursor);
  const returns = isFunction ? parseReturn(cursor, head.name) : undefined;
  const options = parseOptions(cursor);
  const signature = {
    kind: 'routine',
    ...head,
    parameters,
    returns,
    pipelined: options.has('PIPELINED'),
    deterministic: options.has('DETERMINISTIC'),
  } as const;
  if (!cursor.acceptAny('IS', 'AS')) return signature;
  const parse = (): Block => {
    if (atForeignCode(cursor)) refuse('A routine in another language', 'Write it in PL/SQL', cursor.place);
    return parseBody(cursor, parseDeclarations(cursor), head.at);
  };
  const block = orSkipped(cursor, parse, (_, error) => {
    skipBody(cursor);
    return refusedBlock(error);
  });
  return { ...signature, block };
}

function parseReturn(cursor: TokenCursor, routine: string): TypeName {
  cursor.expect('RETURN');
  const at = cursor.place;
  // A constructor has the name of its type.
  return cursor.accept('SELF', 'AS', 'RESULT')
    ? { kind: 'type', at, parts: [routine], sizes: [] }
    : parseTypeName(cursor);
}

/** The clauses between a unit's heading and IS. Most of them guide Oracle's optimizer or its privileges. */
export function parseOptions(cursor: TokenCursor): Set<string> {
  const options = new Set<string>();
  for (;;) {
    if (cursor.atAny('AGGREGATE', 'SQL_MACRO', 'USING', 'WRAPPED')) {
      refuse(`A routine declared with ${cursor.keyword()}`, 'Write an ordinary routine or a view', cursor.place);
    }
    if (cursor.accept('AUTHID')) cursor.expectAny('DEFINER', 'CURRENT_USER');
    else if (cursor.accept('ACCESSIBLE', 'BY') || cursor.accept('DEFAULT', 'COLLATION')) cursor.skip();
    else if (cursor.accept('SHARING', '=')) cursor.skip();
    else if (cursor.atAny('DETERMINISTIC', 'PIPELINED', 'PARALLEL_ENABLE', 'RESULT_CACHE', 'RELIES_ON')) {
      options.add(cursor.next().value);
      if (cursor.at('(')) cursor.skip();
    } else return options;
  }
}

export function parseParameters(cursor: TokenCursor): ParameterDeclaration[] {
  return cursor.at('(') ? cursor.parenthesizedList(parseParameter) : [];
}

function parseParameter(cursor: TokenCursor): ParameterDeclaration {
  const at = cursor.place;
  const name = cursor.name('a parameter');
  const mode = parseMode(cursor);
  cursor.accept('NOCOPY');
  return { kind: 'parameter', at, name, mode, type: parseTypeName(cursor), initial: parseInitial(cursor) };
}

export function parseMode(cursor: TokenCursor): Mode {
  const takes = cursor.accept('IN');
  if (!cursor.accept('OUT')) return 'in';
  return takes ? 'in out' : 'out';
}
