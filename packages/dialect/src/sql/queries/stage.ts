import type { Name } from '@rowgate/syntax';
import { findNodes } from '@rowgate/syntax';
import type { Typed } from '../../types/typed.ts';
import type { SourceColumn } from '../context.ts';
import type { NamedValue } from './draft.ts';
import type { Relation } from './relations.ts';

/**
 * ROWNUM and CONNECT BY put a subquery between a block's tables and the rest of it. These are the columns that must
 * pass through: those that `user`, a syntax tree, may name, and those that an earlier stage made, which start with #.
 */
export function carriedColumns({ sources, star }: Relation, user: unknown): NamedValue[] {
  const mentions = findNodes(user, ({ kind }) => kind === 'name' || (kind as string) === 'star', { subqueries: true });
  const everything = mentions.some(({ kind }) => kind !== 'name') || usesWholeRows(user);
  const names = new Set(mentions.flatMap((node) => (node as Name).parts ?? []));
  const columns = [...sources.flatMap((source) => source.columns), ...star].filter(
    ({ name, hidden }) => names.has(name) || name.startsWith('#') || (everything && !hidden),
  );
  return [...new Map(columns.map((column) => [column.value, column])).values()];
}

/** A special form may read columns that no node names, as JSON_OBJECT(*) does. */
function usesWholeRows(user: unknown): boolean {
  return findNodes(user, ({ kind }) => kind === 'special', { subqueries: true }).length > 0;
}

/** The same sources, read from the subquery: `after[i]` is what became of `carried[i]`. */
export function restaged(
  { sources, star }: Relation,
  carried: readonly NamedValue[],
  after: readonly NamedValue[],
): Pick<Relation, 'sources' | 'star'> {
  const moved = new Map<Typed, Typed | undefined>(carried.map(({ value }, index) => [value, after[index]?.value]));
  const move = (columns: readonly SourceColumn[]): SourceColumn[] =>
    columns.flatMap((column) => {
      const value = moved.get(column.value);
      return value ? [{ ...column, value }] : [];
    });
  return { sources: sources.map((source) => ({ ...source, columns: move(source.columns) })), star: move(star) };
}
