import type { Lexer } from '../lexer/lexer.ts';
import type { Token } from '../lexer/token.ts';
import type { ScriptStatement } from './split-script.ts';

type Command = Pick<ScriptStatement, 'kind' | 'text' | 'reason' | 'command'>;

/** Words of SQL*Plus by each of their spellings. The part after a bar may be left off. */
export function spellings(words: string): ReadonlyMap<string, string> {
  return new Map(
    words.split(/\s+/).flatMap((word) => {
      const [stem = '', rest = ''] = word.split('|');
      return Array.from(
        { length: rest.length + 1 },
        (_, length) => [stem + rest.slice(0, length), stem + rest] as const,
      );
    }),
  );
}

const COMMANDS: ReadonlyMap<string, string> = new Map([
  ...spellings(`ACC|EPT ALIAS APEX BRE|AK BTI|TLE CD CL|EAR COL|UMN COMP|UTE CONN|ECT COPY DDL DEF|INE DESC|RIBE DISC|ONNECT
    EXEC|UTE EXIT HO|ST INFO|RMATION LIQUIBASE LOAD PAU|SE PRI|NT PRO|MPT REM|ARK REPF|OOTER REPH|EADER RUN SCRIPT SET SHO|W
    SPO|OL STA|RT STORE TIMI|NG TTI|TLE UNDEF|INE UNLOAD VAR|IABLE WHENEVER`),
  ['@', 'START'],
  ['!', 'HOST'],
  ['$', 'HOST'],
  ['LB', 'LIQUIBASE'],
  ['QUIT', 'EXIT'],
]);

/** The commands whose work cannot be done, and cannot be left out either. */
const REFUSALS: Readonly<Record<string, string>> = {
  HOST: 'A script cannot run programs. Remove the line.',
  SCRIPT: "SQLcl's SCRIPT runs JavaScript, which a script here cannot. Write it in PL/SQL.",
  LOAD: "SQLcl's LOAD is not supported. Write the rows as INSERT statements.",
  UNLOAD: "SQLcl's UNLOAD is not supported. Run a query with rowgate sql --json.",
  COPY: 'A script cannot COPY from another database. Write the rows as INSERT statements.',
  LIQUIBASE: 'A script cannot run Liquibase. Give the changelog to rowgate import.',
  APEX: "SQLcl's APEX command needs APEX. Remove the line.",
  ALIAS: "SQLcl's ALIAS is not supported. Write the statement where it is used.",
};

const SQL_SET = /\s+(?:transaction|role|constraints?)\b/iy;
const SQL_VERB =
  /^(?:ALTER|BEGIN|COMMENT|COMMIT|CREATE|DECLARE|DELETE|DROP|GRANT|INSERT|MERGE|SELECT|TRUNCATE|UPDATE)$/;

/** Reads the line that `first` starts if it is meant for psql rather than for the database. */
export function psqlCommand(first: Token, lexer: Lexer): Command | undefined {
  if (first.kind !== 'symbol' || first.value !== '\\') return undefined;
  const text = `\\${lexer.restOfLine()}`;
  if (/^\\(?:echo|timing|pset|(?:un)?restrict|set\s+ON_ERROR_STOP)\b/.test(text)) return { kind: 'command', text };
  return { kind: 'unsupported', text, reason: 'Only psql runs backslash commands. Write it as SQL, or remove it.' };
}

/** Reads the line that `first` starts if it is meant for SQL*Plus or SQLcl rather than for the database. */
export function sqlPlusCommand(source: string, first: Token, lexer: Lexer): Command | undefined {
  const command = first.kind === 'word' || first.kind === 'symbol' ? COMMANDS.get(first.value) : undefined;
  SQL_SET.lastIndex = first.end;
  if (command === undefined || (command === 'SET' && SQL_SET.test(source))) return undefined;
  const lines: string[] = [];
  let line = source.slice(first.start, first.end) + lexer.restOfLine();
  const takeLine = (): string => {
    lexer.skipLineBreak();
    return lexer.restOfLine();
  };
  while (command !== 'REMARK' && /(?<!-)-$/.test(line.trimEnd())) {
    if (command === 'PROMPT' && startsStatement(source, lexer.offset)) break;
    lines.push(line.trimEnd().slice(0, -1));
    line = takeLine();
  }
  // JavaScript that is written in place runs to a slash.
  if (command === 'SCRIPT' && /^\w+\s*$/.test(line)) while (lexer.offset < source.length && takeLine().trim() !== '/');
  return { kind: 'command', command, text: [...lines, line.trimEnd()].join('\n') };
}

/** SQLcl does not carry a PROMPT on, so a banner that ends in a hyphen must not swallow the statement below it. */
function startsStatement(source: string, offset: number): boolean {
  const word = /^\s*(\w+|@|--)/.exec(source.slice(offset, offset + 200))?.[1]?.toUpperCase() ?? '';
  return word === '--' || COMMANDS.has(word) || SQL_VERB.test(word);
}

/** What follows a command's name, on one line and without a final semicolon. */
export function commandArgument({ text }: Pick<ScriptStatement, 'text'>): string {
  return text
    .replace(/^(?:\w+|@@?|.)/, '')
    .replaceAll('\n', ' ')
    .trim()
    .replace(/;$/, '');
}

/** The words of a command's argument, up to any comment. A quoted one comes without its quotes. */
export function commandWords(argument: string): string[] {
  const words: string[] = [];
  for (const [word, single, double] of argument.matchAll(/'((?:[^']|'')*)'|"((?:[^"]|"")*)"|\S+/g)) {
    if (word.startsWith('--') || word === ';') break;
    words.push(single?.replaceAll("''", "'") ?? double?.replaceAll('""', '"') ?? word.replace(/(?<=.);$/, ''));
  }
  return words;
}

/** The statement that EXECUTE or CONNECT stands for, or the refusal of a command. Any other stays as it is. */
export function interpretCommand<Statement extends ScriptStatement>(statement: Statement): Statement {
  const { kind, command = '', text } = statement;
  if (kind !== 'command') return statement;
  const [written = ''] = /^(?:\w+|.)/.exec(text) ?? [];
  if (command === 'EXECUTE') {
    const call = text.slice(written.length).replace(/;\s*(?:--[^']*)?$/, '');
    return { ...statement, kind: 'plsql', text: `begin${call}${call.includes('--') ? '\n' : ''}; end;` };
  }
  if (command === 'CONNECT')
    return { ...statement, ...connection(written, text.slice(written.length)), connects: true };
  const reason = REFUSALS[command];
  // The rest of the line may hold a password, so it is not kept.
  return reason === undefined ? statement : { ...statement, kind: 'unsupported', text: written, reason };
}

/** A script keeps its one connection, and moves to the user's schema. The password is not kept. */
function connection(written: string, account: string): Command {
  const user = /^\s*("[^"]+"|\p{L}[\p{L}\p{N}_$#]*)(?:[/@;\s]|$)/u.exec(account)?.[1];
  if (/\bas\s+sysdba\b/i.test(account) || /^sys(?:tem)?$/i.test(user ?? '')) return { kind: 'command', text: written };
  if (user) return { kind: 'sql', text: `alter session set current_schema = ${user}` };
  return {
    kind: 'unsupported',
    text: written,
    reason: 'This CONNECT names no user. Write the name, or remove the line.',
  };
}
