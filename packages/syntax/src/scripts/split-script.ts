import { Lexer } from '../lexer/lexer.ts';
import type { SourceDialect, Token } from '../lexer/token.ts';
import { clientCommand } from './client-commands.ts';
import { substitute } from './substitution.ts';

export interface ScriptStatement {
  /**
   * `sql` comes without its terminator. `plsql` is a block or a stored unit, with its last `;` but without the `/`;
   * EXEC comes as a block, and CONNECT as ALTER SESSION. `command` is a line for SQL*Plus that changes nothing in the database (SET, PROMPT, SPOOL),
   * and can be passed over. `unsupported` is one that cannot be passed over (`@file`, HOST): `reason` says why.
   */
  readonly kind: 'sql' | 'plsql' | 'command' | 'unsupported';
  readonly text: string;
  readonly line: number;
  readonly column: number;
  readonly reason?: string;
  /** It stands for a CONNECT, which is enough only where one role owns every schema. */
  readonly connects?: boolean;
}

const TYPE_SPECIFICATION = /^CREATE (?:OR REPLACE )?(?:(?:NON)?EDITIONABLE )?TYPE (?!BODY )/;
const UNIT_START =
  /^(?:DECLARE|BEGIN|<<|WITH (?:FUNCTION|PROCEDURE) \S+ (?!AS \()|CREATE (?:OR REPLACE )?(?:(?:NON)?EDITIONABLE )?(?:FUNCTION|PROCEDURE|PACKAGE|TRIGGER|TYPE|LIBRARY|JAVA|AND (?:COMPILE|RESOLVE)))(?: |$)/;
const HEAD_TOKENS = 6;

/** Cuts a script into statements as SQL*Plus or psql would. It never fails: what is malformed is left to the parser. */
export function splitScript(text: string, dialect: SourceDialect): ScriptStatement[] {
  const lexer = new Lexer(text, dialect);
  const statements: ScriptStatement[] = [];
  for (let first = lexer.next(); first.kind !== 'end'; first = lexer.next()) {
    if (isSymbol(first, ';') || (dialect === 'oracle' && isSymbol(first, '/'))) continue;
    const command = clientCommand(text, first, lexer, dialect);
    if (command === 'exit') break;
    const read = dialect === 'oracle' ? readOracle : readPostgres;
    statements.push({ line: first.line, column: first.column, ...(command ?? read(text, first, lexer)) });
  }
  return substitute(statements);
}

type Content = Pick<ScriptStatement, 'kind' | 'text'>;

function isSymbol(token: Token, symbol: string): boolean {
  return token.kind === 'symbol' && token.value === symbol;
}

function isLoneSlash(text: string, token: Token, previous: Token): boolean {
  if (!isSymbol(token, '/')) return false;
  const restOfLine = /[^\S\r\n]*(?:[\r\n]|$)/y;
  restOfLine.lastIndex = token.end;
  return /[\r\n]/.test(text.slice(previous.end, token.start)) && restOfLine.test(text);
}

function readOracle(text: string, first: Token, lexer: Lexer): Content {
  const head: string[] = [];
  let kind: Content['kind'] = 'sql';
  let last = first;
  for (let token = first; token.kind !== 'end' && !isLoneSlash(text, token, last); token = lexer.next()) {
    if (head.length < HEAD_TOKENS) {
      head.push(token.kind === 'word' || token.kind === 'symbol' ? token.value : '?');
      if (UNIT_START.test(head.join(' '))) kind = 'plsql';
    }
    if (kind === 'sql' && isSymbol(token, ';')) break;
    last = token;
    // A type's specification holds no semicolon of its own, so scripts often leave out the slash after it.
    if (isSymbol(token, ';') && TYPE_SPECIFICATION.test(head.join(' '))) break;
  }
  return { kind, text: text.slice(first.start, last.end) };
}

/** A semicolon ends a statement, except inside parentheses and the BEGIN ATOMIC body of a routine. */
function readPostgres(text: string, first: Token, lexer: Lexer): Content {
  let parentheses = 0;
  let blocks = 0;
  let last = first;
  for (let token = first; token.kind !== 'end'; token = lexer.next()) {
    if (isSymbol(token, ';') && parentheses <= 0 && blocks === 0) break;
    parentheses += isSymbol(token, '(') ? 1 : isSymbol(token, ')') ? -1 : 0;
    const word = token.kind === 'word' ? token.value : '';
    if ((word === 'ATOMIC' && last.value === 'BEGIN') || (word === 'CASE' && blocks > 0)) blocks++;
    else if (word === 'END' && blocks > 0) blocks--;
    last = token;
  }
  return { kind: 'sql', text: text.slice(first.start, last.end) };
}
