import type { Lexer } from '../lexer/lexer.ts';
import type { SourceDialect, Token } from '../lexer/token.ts';
import type { ScriptStatement } from './split-script.ts';

type Command = Pick<ScriptStatement, 'kind' | 'text' | 'reason' | 'connects'>;

/** SQL*Plus commands, with the part that may be left off after a bar. */
function spellings(commands: string): ReadonlySet<string> {
  return new Set(
    commands.split(' ').flatMap((command) => {
      const [stem = '', rest = ''] = command.split('|');
      return Array.from({ length: rest.length + 1 }, (_, length) => stem + rest.slice(0, length));
    }),
  );
}

const REMARKS = spellings('REM|ARK PRO|MPT');
const HARMLESS = spellings(
  'SET SHO|W SPO|OL WHENEVER COL|UMN TTI|TLE BTI|TLE BRE|AK COMP|UTE CL|EAR PAU|SE TIMI|NG DEF|INE UNDEF|INE DESC|RIBE VAR|IABLE PRI|NT REPH|EADER REPF|OOTER DISC|ONNECT',
);
const EXECUTE = spellings('EXEC|UTE');
const CONNECT = spellings('CONN|ECT');
const EXIT = spellings('EXIT QUIT');
const UNSUPPORTED: readonly (readonly [ReadonlySet<string>, string])[] = [
  [spellings('@ STA|RT'), 'A script cannot run another. Make that file a script of its own, or paste it in.'],

  [spellings('HO|ST ! $'), 'A script cannot run programs. Remove the line.'],
  [spellings('ACC|EPT'), 'A script cannot ask for input. Write the value in its place.'],
];
const SQL_SET = /\s+(?:transaction|role|constraints?)\b/iy;

/** Reads the line that `first` starts if it is meant for SQL*Plus or psql rather than for the database. */
export function clientCommand(
  text: string,
  first: Token,
  lexer: Lexer,
  dialect: SourceDialect,
): Command | 'exit' | undefined {
  if (first.kind !== 'word' && first.kind !== 'symbol') return undefined;
  if (dialect === 'oracle') return sqlPlusCommand(text, first, lexer);
  if (first.value !== '\\') return undefined;
  const line = `\\${lexer.restOfLine()}`;
  if (/^\\(?:echo|timing|pset|(?:un)?restrict|set\s+ON_ERROR_STOP)\b/.test(line))
    return { kind: 'command', text: line };
  return {
    kind: 'unsupported',
    text: line,
    reason: 'Only psql runs backslash commands. Write it as SQL, or remove it.',
  };
}

function sqlPlusCommand(text: string, first: Token, lexer: Lexer): Command | 'exit' | undefined {
  const word = first.value;
  const written = text.slice(first.start, first.end);
  SQL_SET.lastIndex = first.end;
  if (word === 'SET' && SQL_SET.test(text)) return undefined;
  if (EXIT.has(word)) return 'exit';
  if (REMARKS.has(word)) return { kind: 'command', text: written + lexer.restOfLine() };
  if (HARMLESS.has(word)) return { kind: 'command', text: written + continuedLine(lexer) };
  if (EXECUTE.has(word)) {
    const call = continuedLine(lexer).replace(/;\s*(?:--[^']*)?$/, '');
    return { kind: 'plsql', text: `begin${call}${call.includes('--') ? '\n' : ''}; end;` };
  }
  if (CONNECT.has(word)) return { ...connection(written, lexer.restOfLine()), connects: true };
  const reason = UNSUPPORTED.find(([words]) => words.has(word))?.[1];
  if (reason === undefined) return undefined;
  // The rest of the line may hold a password, so it is not kept.
  lexer.restOfLine();
  return { kind: 'unsupported', text: written, reason };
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

/** A hyphen at the end of a command's line carries it on to the next. */
function continuedLine(lexer: Lexer): string {
  const lines = [lexer.restOfLine().trimEnd()];
  while (lines.at(-1)?.endsWith(' -')) {
    lines.push((lines.pop() ?? '').slice(0, -1));
    lexer.skipLineBreak();
    lines.push(lexer.restOfLine().trimEnd());
  }
  return lines.join('\n');
}
