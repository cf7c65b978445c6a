import { DialectError, type ScriptStatement, splitScript, type Token, tokenize } from '@rowgate/syntax';
import { isUnitStatement, parseBlock, parseUnitStatement } from '@rowgate/syntax/plsql';
import { ORDS_PACKAGE, ORDS_VIEW } from './supplied-packages.ts';

/** Quick, and may take a comment for a call. */
export const MENTIONS_ORDS =
  /\b(ords(_admin|_services)?"?\s*\.\s*"?(define|create|enable|delete|publish|set|add)_|wwv_flow_\w+\.create_restful_)/i;

/** Tells a call from a column of a table whose alias is `ords`. */
const ROUTINE =
  /^(DEFINE|CREATE|ADD|ENABLE|PUBLISH|SET|RENAME|UPDATE|DELETE|DROP|REMOVE|GRANT|REVOKE|IMPORT|REGISTER|CONFIG)_/;

/** A script's statements. People who run them one by one in a worksheet leave out the `/` that SQL*Plus needs. */
export function statementsOf(text: string): ScriptStatement[] {
  const pending = splitScript(withBlocksApart(text), 'oracle').reverse();
  const statements: ScriptStatement[] = [];
  for (let statement = pending.pop(); statement; statement = pending.pop()) {
    const { kind, text, line } = statement;
    const end = kind === 'plsql' ? earlierEnd(text) : undefined;
    statements.push(end ? { ...statement, text: text.slice(0, end.end) } : statement);
    const rest = end ? splitScript(text.slice(end.end), 'oracle').reverse() : [];
    for (const next of rest) pending.push({ ...next, line: next.line + line + (end?.line ?? 1) - 2 });
  }
  return statements;
}

/** Ends what runs on into a block: a statement without its `;`, or the heading of a spooled export. Lines keep their numbers. */
function withBlocksApart(text: string): string {
  const lines = text.split('\n');
  for (const { kind, text: sql, line } of splitScript(text, 'oracle')) {
    const start =
      kind === 'sql' && /^(begin|declare)\b/im.test(sql) ? tokenize(sql, 'oracle').find(startsBlock) : undefined;
    if (start) lines[line + start.line - 2] = `;${lines[line + start.line - 2]}`;
  }
  return lines.join('\n');
}

function startsBlock({ kind, value, column }: Token): boolean {
  return kind === 'word' && column === 1 && (value === 'BEGIN' || value === 'DECLARE');
}

/** The semicolon at which code that does not parse as a whole falls into two statements. */
function earlierEnd(code: string): Token | undefined {
  const fault = faultIn(code);
  if (!fault) return undefined;
  const tokens = tokenize(code, 'oracle');
  const ends = tokens.flatMap((token, index) => {
    const closes =
      token.kind === 'symbol' && token.value === ';' && [1, 2].some((back) => tokens[index - back]?.value === 'END');
    return closes && index < tokens.length - 1 ? { token, next: tokens[index + 1] } : [];
  });
  const before = ends.findLast(
    ({ token }) => token.line < fault.line || (token.line === fault.line && token.column < fault.column),
  );
  if (before && !faultIn(code.slice(0, before.token.end))) return before.token;
  // The first of them is at fault, which should not cost the definitions that follow it.
  const starts = ends.filter(({ next }) => next?.column === 1 && /^(BEGIN|DECLARE|CREATE|EXEC)$/.test(next.value));
  return MENTIONS_ORDS.test(code) ? starts.find(({ token }) => token.line >= fault.line)?.token : undefined;
}

function faultIn(code: string): DialectError | undefined {
  try {
    (isUnitStatement(code) ? parseUnitStatement : parseBlock)(code);
    return undefined;
  } catch (error) {
    if (error instanceof DialectError) return error;
    throw error;
  }
}

export function callsOrds(tokens: readonly Token[]): boolean {
  return tokens.some(({ kind, value }, index) => {
    if (kind === 'string' || !ORDS_PACKAGE.test(value)) return false;
    const [dot, name = '', next = ';'] = tokens.slice(index + 1, index + 4).map((token) => token.value);
    return dot === '.' && ROUTINE.test(name) && (next === '(' || next === ';');
  });
}

/** Whether code uses ORDS's packages or views, or one of the script's own routines that do. */
export function usesOrds(tokens: readonly Token[], installers: ReadonlySet<string>): boolean {
  const uses = ({ kind, value }: Token, index: number): boolean => {
    if (kind === 'string') return /^\s*(begin|declare|call)\b/i.test(value) && MENTIONS_ORDS.test(value);
    return ORDS_VIEW.test(value) || installers.has(value) || installers.has(`${value}.${tokens[index + 2]?.value}`);
  };
  return callsOrds(tokens) || tokens.some(uses);
}
