import type { Token } from '@rowgate/syntax';
import { isDynamicOrdsCall, ordsCalls } from '../ords/ords-calls.ts';
import { type Subject, subjectOf } from '../scripts/subject.ts';
import { blank, CodeText, type Edit, edited } from './code-text.ts';

const KINDS = 'table|view|sequence|index|trigger|type|package|procedure|function|synonym|materialized|public|user';
const REMOVAL = new RegExp(
  `^\\s*((drop|truncate)\\s+(${KINDS})\\b|drop\\s+$|delete\\s+from\\b|alter\\s+table\\s.*\\bdrop\\b)`,
  'is',
);

/** Whether a statement takes away an object, a part of one, or rows. */
export function removes({ verb, kind }: Subject, text: string): boolean {
  if (verb === 'ALTER') return kind === 'TABLE' && /^[^'(]*\b(drop|truncate|set\s+unused)\b/i.test(text);
  return verb === 'DROP' || verb === 'TRUNCATE' || verb === 'DELETE' || verb === 'PURGE';
}

/** The strings that begin such a statement for EXECUTE IMMEDIATE. */
export function dynamicRemovals(tokens: readonly Token[]): Token[] {
  const isDynamic = tokens.some(({ kind, value }) => kind === 'word' && /^(IMMEDIATE|EXEC_DDL_STATEMENT)$/.test(value));
  return isDynamic ? tokens.filter(({ kind, value }) => kind === 'string' && REMOVAL.test(value)) : [];
}

/**
 * Code that removes only what `isOwn` allows. Any other removal becomes a comment after an empty block, which works
 * however the rest of its text is put together.
 */
export function withoutRemovals({ text, tokens }: CodeText, isOwn: (subject: Subject) => boolean): string {
  const edits = dynamicRemovals(tokens).flatMap(({ value, start, end }): Edit[] => {
    const isWhole = tokens.find((token) => token.start >= end)?.value !== '||';
    if (isWhole && isOwn(subjectOf(value))) return [];
    return [{ start, end, text: `'begin null; end; -- ${value.replace(/\s+/g, ' ').replaceAll("'", "''")}'` }];
  });
  return edited(text, edits);
}

/** The code with NULL in the place of each call of ORDS. */
export function withoutOrds(text: string): string {
  const code = new CodeText(text);
  const direct = ordsCalls(code.tokens).map(({ start, end }) => ({ start, end, text: 'null' }));
  const dynamic = code.tokens.filter(isDynamicOrdsCall).flatMap((token) => code.spanOf(token) ?? []);
  return edited(text, [...direct, ...dynamic.map(blank)]);
}
