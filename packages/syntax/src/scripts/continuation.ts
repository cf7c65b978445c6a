import { tokenize } from '../lexer/lexer.ts';
import { RESERVED_WORDS } from '../lexer/reserved-words.ts';
import type { Token } from '../lexer/token.ts';

const CONTINUED_LINE = /[^\r\n]*?(?<!-)(-)[^\S\r\n]*(?:\r\n?|\n)/dy;

/**
 * SQL*Plus joins a statement's first lines while each ends in a hyphen, even within a string. Other tools take such a
 * hyphen for a minus or for text, so the lines are joined only if one of the hyphens can be neither.
 */
export function withoutContinuations(text: string): string {
  const hyphens: { start: number; lineEnd: number }[] = [];
  CONTINUED_LINE.lastIndex = 0;
  for (let line = CONTINUED_LINE.exec(text); line; line = CONTINUED_LINE.exec(text)) {
    hyphens.push({ start: line.indices?.[1]?.[0] ?? 0, lineEnd: CONTINUED_LINE.lastIndex });
  }
  if (hyphens.length === 0) return text;
  const tokens = tokenize(text);
  const indexAt = new Map(tokens.map(({ start }, index) => [start, index]));
  const isStray = ({ start }: { start: number }): boolean => {
    const index = indexAt.get(start);
    return index !== undefined && !(isOperand(tokens[index - 1], ')') && isOperand(tokens[index + 1], '('));
  };
  if (!hyphens.some(isStray)) return text;
  let from = 0;
  const joined = hyphens.map(({ start, lineEnd }) => {
    const before = text.slice(from, start);
    // Between tokens the line break stays, so that errors have the right line.
    from = indexAt.has(start) ? start + 1 : lineEnd;
    return `${before} `;
  });
  return joined.join('') + text.slice(from);
}

function isOperand(token: Token | undefined, parenthesis: string): boolean {
  if (token?.kind === 'symbol') return token.value === parenthesis;
  return token !== undefined && (token.kind !== 'word' || token.value === 'DATE' || !RESERVED_WORDS.has(token.value));
}
