import { DialectError, splitScript, type Token, tokenize } from '@rowgate/syntax';
import { isUnitStatement, parseBlock, parseUnitStatement } from '@rowgate/syntax/plsql';
import type { FileStatement } from '../../database/sqlplus/script.ts';
import { MENTIONS_ORDS, ordsCalls } from '../ords/ords-calls.ts';

const startsBlock = ({ kind, value, column }: Token): boolean =>
  kind === 'word' && column === 1 && (value === 'BEGIN' || value === 'DECLARE');

/** Ends what runs on into a block: a statement without its `;`, or the heading of a spooled export. Lines keep their numbers. */
export function withBlocksApart(script: string): string {
  if (!MENTIONS_ORDS.test(script)) return script;
  const lines = script.split(/\r\n?|\n/);
  for (const { kind, text, line } of splitScript(lines.join('\n'), 'oracle')) {
    const start =
      kind === 'sql' && /^(begin|declare)\b/im.test(text) ? tokenize(text, 'oracle').find(startsBlock) : undefined;
    if (start) lines[line + start.line - 2] = `;${lines[line + start.line - 2]}`;
  }
  return lines.join('\n');
}

/** What was meant by a statement that only a worksheet would take: a call without a block, or blocks without slashes. */
export function piecesOf(statement: FileStatement): FileStatement[] {
  const { kind, text } = statement;
  if (kind === 'sql') {
    const call = text.replace(/^call\s/i, '');
    const isCall =
      call !== text || (/^"?(ords|oauth)/i.test(text) && ordsCalls(tokenize(text, 'oracle'))[0]?.from === 0);
    return [
      isCall && !/\binto\s+:\w+$/i.test(text)
        ? { ...statement, kind: 'plsql', text: `begin ${call}; end;` }
        : statement,
    ];
  }
  if (!MENTIONS_ORDS.test(text) || parses(text)) return [statement];
  const tokens = tokenize(text, 'oracle', statement);
  const next = tokens.find(
    (token, index) =>
      startsBlock(token) &&
      tokens[index - 1]?.value === ';' &&
      [2, 3].some((back) => tokens[index - back]?.value === 'END'),
  );
  if (!next || MENTIONS_ORDS.test(text.slice(0, next.start))) return [statement];
  const rest = splitScript(text.slice(next.start), 'oracle').map((each) => ({
    ...statement,
    ...each,
    line: each.line + next.line - 1,
  }));
  return [{ ...statement, text: text.slice(0, next.start).trimEnd() }, ...rest.flatMap(piecesOf)];
}

function parses(code: string): boolean {
  try {
    (isUnitStatement(code) ? parseUnitStatement : parseBlock)(code);
    return true;
  } catch (error) {
    if (error instanceof DialectError) return false;
    throw error;
  }
}
