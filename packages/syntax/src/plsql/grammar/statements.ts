import type { Place } from '../../dialect-error.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import { parseExpression } from '../../sql/grammar/expressions.ts';
import { parsePostfix } from '../../sql/grammar/postfix.ts';
import type { Branch, Statement } from '../tree.ts';
import { parseEnd, parseName, parseNestedBlock } from './blocks.ts';
import { parsePragma, parseValue } from './declarations.ts';
import { parseForall, parseLoop } from './loops.ts';
import { orRefused } from './recovery.ts';
import { sqlStatementRule } from './sql-statements.ts';

/** Called at the statement's first word. The final semicolon is not its business. */
export type StatementRule = (cursor: TokenCursor, at: Place) => Statement;

const STATEMENTS: Readonly<Record<string, StatementRule>> = {
  DECLARE: (cursor) => parseNestedBlock(cursor),
  BEGIN: (cursor) => parseNestedBlock(cursor),
  LOOP: (cursor) => parseLoop(cursor),
  WHILE: (cursor) => parseLoop(cursor),
  FOR: (cursor) => parseLoop(cursor),
  FORALL: (cursor) => parseForall(cursor),
  IF: parseIf,
  CASE: parseCase,
  EXIT: parseJump,
  CONTINUE: parseJump,
  NULL(cursor, at) {
    cursor.next();
    return { kind: 'null', at };
  },
  PRAGMA(cursor, at) {
    parsePragma(cursor);
    return { kind: 'null', at };
  },
  GOTO(cursor, at) {
    cursor.next();
    return { kind: 'goto', at, label: cursor.name('a label') };
  },
  RETURN(cursor, at) {
    cursor.next();
    return { kind: 'return', at, value: cursor.at(';') ? undefined : parseExpression(cursor) };
  },
  RAISE(cursor, at) {
    cursor.next();
    return { kind: 'raise', at, exception: cursor.at(';') ? undefined : parseName(cursor) };
  },
};

function atSourceEnd(cursor: TokenCursor): boolean {
  return cursor.atEnd || (cursor.at('/') && cursor.peek(1).kind === 'end');
}

/** One or more statements, up to the word that ends their list. */
export function parseStatements(cursor: TokenCursor): Statement[] {
  const statements: Statement[] = [];
  do {
    statements.push(cursor.nested(parseLabelled));
    if (!atSourceEnd(cursor)) cursor.expect(';');
  } while (!atListEnd(cursor));
  return statements;
}

function atListEnd(cursor: TokenCursor): boolean {
  return atSourceEnd(cursor) || cursor.atAny('END', 'EXCEPTION', 'WHEN', 'ELSE', 'ELSIF');
}

export function parseLabelled(cursor: TokenCursor): Statement {
  const labels: string[] = [];
  while (cursor.accept('<<')) {
    labels.push(cursor.name('a label'));
    cursor.expect('>>');
  }
  const isCompound = cursor.atAny('DECLARE', 'BEGIN', 'LOOP', 'WHILE', 'FOR', 'IF', 'CASE');
  const statement = isCompound ? parseStatement(cursor) : orRefused(cursor, () => parseStatement(cursor));
  return labels.length > 0 ? { ...statement, labels } : statement;
}

export function parseStatement(cursor: TokenCursor): Statement {
  const at = cursor.place;
  // Few of the words that start a statement are reserved, so `open := true` is an assignment.
  const isName = cursor.keyword(1) === ':=' || cursor.keyword(1) === '.';
  const rule = isName ? undefined : (STATEMENTS[cursor.keyword()] ?? sqlStatementRule(cursor));
  if (rule) return rule(cursor, at);
  if (cursor.accept('PIPE', 'ROW')) return { kind: 'pipe', at, value: cursor.parenthesized(parseExpression) };
  if (atListEnd(cursor) || !(cursor.atName() || cursor.peek().kind === 'bind' || cursor.at('('))) {
    const isDefinition = cursor.atAny('CREATE', 'DROP', 'ALTER', 'GRANT');
    cursor.unexpected('a statement', isDefinition ? ' In a block, DDL needs EXECUTE IMMEDIATE.' : '');
  }
  const target = parsePostfix(cursor);
  if (cursor.at('=')) cursor.unexpected('":="');
  if (!cursor.accept(':=')) return { kind: 'call', at, call: target };
  return { kind: 'assign', at, target, value: parseValue(cursor) };
}

function parseBranch(cursor: TokenCursor): Branch {
  const when = parseExpression(cursor);
  cursor.expect('THEN');
  return { when, body: parseStatements(cursor) };
}

function parseIf(cursor: TokenCursor, at: Place): Statement {
  cursor.expect('IF');
  const branches = [parseBranch(cursor)];
  while (cursor.accept('ELSIF')) branches.push(parseBranch(cursor));
  const otherwise = cursor.accept('ELSE') ? parseStatements(cursor) : undefined;
  parseEnd(cursor, 'IF');
  return { kind: 'if', at, branches, otherwise };
}

function parseCase(cursor: TokenCursor, at: Place): Statement {
  cursor.expect('CASE');
  const operand = cursor.at('WHEN') ? undefined : parseExpression(cursor);
  cursor.expect('WHEN');
  const branches = [parseBranch(cursor)];
  while (cursor.accept('WHEN')) branches.push(parseBranch(cursor));
  const otherwise = cursor.accept('ELSE') ? parseStatements(cursor) : undefined;
  parseEnd(cursor, 'CASE');
  return { kind: 'case', at, operand, branches, otherwise };
}

function parseJump(cursor: TokenCursor, at: Place): Statement {
  const kind = cursor.next().value === 'EXIT' ? 'exit' : 'continue';
  const loop = cursor.atAny(';', 'WHEN') ? undefined : cursor.name('a label, WHEN or ";"');
  return { kind, at, loop, when: cursor.accept('WHEN') ? parseExpression(cursor) : undefined };
}
