import type { Expression, Name } from '@rowgate/syntax';
import { findNodes } from '@rowgate/syntax';
import { qualifiedName, quoteText } from '../names.ts';
import { integerValue, type Typed } from '../types/typed.ts';
import type { Context } from './context.ts';
import { intercepting } from './scopes.ts';

/** For `s.NEXTVAL` and `s.CURRVAL`, the sequence as PostgreSQL's functions take it. */
export function sequenceOf(node: Expression, { catalog }: Pick<Context, 'catalog'>): string | undefined {
  if (node.kind !== 'name' || node.parts.length > 3 || !/^(?:NEXT|CURR)VAL$/.test(node.parts.at(-1) ?? ''))
    return undefined;
  const sequence = catalog.sequence(node.parts.at(-3), node.parts.at(-2) ?? '');
  return sequence && quoteText(qualifiedName(sequence));
}

export function sequenceValue(name: Name, context: Context): Typed | undefined {
  const sequence = sequenceOf(name, context);
  return sequence ? integerValue(`${name.parts.at(-1)?.toLowerCase()}(${sequence})`) : undefined;
}

/** The sequences that these expressions advance. */
export function advancedSequences(row: unknown, context: Context): Set<string> {
  const advancing = findNodes(row, (node) => node.kind === 'name' && node.parts.at(-1) === 'NEXTVAL');
  return new Set(advancing.flatMap((node) => sequenceOf(node, context) ?? []));
}

/** A sequence advances once for a row, however often the row names it. Emit the values in the order they are evaluated. */
export function forOneRow(row: unknown, context: Context): Context {
  const advancing = advancedSequences(row, context);
  const first = new Map<string, Expression>();
  if (advancing.size === 0) return context;
  return intercepting(context, (node) => {
    const sequence = sequenceOf(node, context);
    if (!sequence || !advancing.has(sequence)) return undefined;
    if (!first.has(sequence)) first.set(sequence, node);
    return integerValue(`${first.get(sequence) === node ? 'nextval' : 'currval'}(${sequence})`);
  });
}
