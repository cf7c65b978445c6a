import { type Place, START } from '../dialect-error.ts';
import { Lexer } from '../lexer/lexer.ts';
import type { SourceDialect, Token } from '../lexer/token.ts';
import { interpretCommand, psqlCommand, sqlPlusCommand } from './client-commands.ts';
import { withoutContinuations } from './continuation.ts';
import { Substitution } from './substitution.ts';

export interface ScriptStatement {
  /**
   * `sql` comes without its terminator. `plsql` is a block or a stored unit, with its last `;` but without the `/`;
   * EXEC comes as a block, and CONNECT as ALTER SESSION. `command` is a line for SQL*Plus itself (SET, PROMPT).
   * `unsupported` is one that can be neither carried out nor passed over (HOST): `reason` says why.
   */
  readonly kind: 'sql' | 'plsql' | 'command' | 'unsupported';
  readonly text: string;
  readonly line: number;
  readonly column: number;
  /** The full name of the SQL*Plus command that it is or stands for. `@` and `@@` are START. */
  readonly command?: string;
  readonly reason?: string;
  /** It stands for a CONNECT, which is enough only where one role owns every schema. */
  readonly connects?: boolean;
}

const TYPE_SPECIFICATION = /^CREATE (?:OR REPLACE )?(?:(?:NON)?EDITIONABLE )?TYPE (?!BODY )/;
const UNIT_START =
  /^(?:DECLARE|BEGIN|<<|WITH (?:FUNCTION|PROCEDURE) \S+ (?!AS \()|CREATE (?:OR REPLACE )?(?:(?:NON)?EDITIONABLE )?(?:FUNCTION|PROCEDURE|PACKAGE|TRIGGER|TYPE|LIBRARY|JAVA|AND (?:COMPILE|RESOLVE)))(?: |$)/;
const HEAD_TOKENS = 6;

/**
 * Cuts a script into statements and commands as SQL*Plus or psql would, leaving each as it is written. It never fails:
 * what is malformed is left to the parser. `origin` is where the text starts in its file.
 */
export function readScript(text: string, dialect: SourceDialect, origin: Place = START): ScriptStatement[] {
  const lexer = new Lexer(text, dialect, origin);
  const statements: ScriptStatement[] = [];
  for (let first = lexer.next(); first.kind !== 'end'; first = lexer.next()) {
    if (isSymbol(first, ';') || (dialect === 'oracle' && (isSymbol(first, '/') || isSymbol(first, '.')))) continue;
    const content =
      dialect === 'oracle'
        ? (sqlPlusCommand(text, first, lexer) ?? readOracle(text, first, lexer))
        : (psqlCommand(first, lexer) ?? readPostgres(text, first, lexer));
    statements.push({ line: first.line, column: first.column, ...content });
  }
  return statements;
}

const ONE_TEXT = 'This line needs other files or answers, and only the text of the script is at hand.';

/** The statements of a script that stands alone, with the variables that it DEFINEs filled in. */
export function splitScript(text: string, dialect: SourceDialect): ScriptStatement[] {
  const written = readScript(text, dialect);
  if (dialect !== 'oracle') return written;
  const exit = written.findIndex(({ command }) => command === 'EXIT');
  const substitution = new Substitution();
  return written.slice(0, exit < 0 ? undefined : exit).map((each) => {
    if (each.command === 'START' || each.command === 'ACCEPT') {
      return { ...each, kind: 'unsupported', text: /^(?:\w+|@)/.exec(each.text)?.[0] ?? '', reason: ONE_TEXT };
    }
    const statement = interpretCommand({ ...each, text: substitution.fill(each.text) });
    substitution.obey(statement);
    return statement;
  });
}

type Content = Pick<ScriptStatement, 'kind' | 'text'>;

function isSymbol(token: Token, symbol: string): boolean {
  return token.kind === 'symbol' && token.value === symbol;
}

/** A slash alone on its line runs the statement. A dot ends it too, and a slash or RUN then follows. */
function isTerminator(text: string, token: Token, previous: Token): boolean {
  if (!isSymbol(token, '/') && !isSymbol(token, '.')) return false;
  const restOfLine = /[^\S\r\n]*(?:[\r\n]|$)/y;
  restOfLine.lastIndex = token.end;
  return /[\r\n]/.test(text.slice(previous.end, token.start)) && restOfLine.test(text);
}

/** A statement that lacks its semicolon, or the heading of a spooled export, must not swallow the block below it. */
function startsBlock({ kind, value, column }: Token, previous: Token): boolean {
  if (column !== 1 || kind !== 'word' || (value !== 'BEGIN' && value !== 'DECLARE')) return false;
  // A column may have that name.
  if (previous.kind === 'symbol') return previous.value === ')' || previous.value === '>';
  return (
    previous.kind !== 'word' ||
    !/^(?:SELECT|DISTINCT|BY|SET|WHERE|AND|OR|ON|AS|IS|WHEN|THEN|ELSE)$/.test(previous.value)
  );
}

function readOracle(text: string, first: Token, lexer: Lexer): Content {
  const head: string[] = [];
  let kind: Content['kind'] = 'sql';
  let last = first;
  for (let token = first; token.kind !== 'end' && !isTerminator(text, token, last); token = lexer.next()) {
    if (head.length < HEAD_TOKENS) {
      head.push(token.kind === 'word' || token.kind === 'symbol' ? token.value : '?');
      if (UNIT_START.test(head.join(' '))) kind = 'plsql';
    }
    if (kind === 'sql' && isSymbol(token, ';')) break;
    if (kind === 'sql' && token !== first && startsBlock(token, last)) {
      lexer.putBack(token);
      break;
    }
    last = token;
    // A type's specification holds no semicolon of its own, so scripts often leave out the slash after it.
    if (isSymbol(token, ';') && TYPE_SPECIFICATION.test(head.join(' '))) break;
  }
  return { kind, text: withoutContinuations(text.slice(first.start, last.end)) };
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
