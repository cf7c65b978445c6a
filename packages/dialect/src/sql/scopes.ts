import type { Expression, Name } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import type { Typed } from '../types/typed.ts';
import type { Context, Scope, Source, SourceColumn } from './context.ts';

export interface ColumnMatch {
  readonly source: Source;
  readonly column: SourceColumn;
  /** How many parts of the name it took; any others are attributes. */
  readonly length: number;
}

/** The context inside a query block with these sources. */
export function within(
  context: Context,
  sources: readonly Source[],
  more: Omit<Scope, 'parent' | 'sources'> = {},
): Context {
  return { ...context, scope: { parent: context.scope, sources, ...more } };
}

/** The same context, with some expressions given their values first. */
export function intercepting(
  context: Context,
  intercept: (expression: Expression, context: Context) => Typed | undefined,
): Context {
  const { scope = { sources: [] } } = context;
  return {
    ...context,
    scope: { ...scope, intercept: (node, inner) => intercept(node, inner) ?? scope.intercept?.(node, inner) },
  };
}

export function isNamed(source: Source, qualifier: readonly string[]): boolean {
  return (
    source.name === qualifier.at(-1) &&
    (qualifier.length === 1 || (qualifier.length === 2 && source.schema === qualifier[0]))
  );
}

/** The column that a name starts with, among the sources of one block. */
export function matchColumn(sources: readonly Source[], { parts, at }: Name): ColumnMatch | undefined {
  for (const length of parts.length === 1 ? [1] : [2, 3]) {
    const qualifier = parts.slice(0, length - 1);
    const matches = sources
      .filter((source) => length === 1 || isNamed(source, qualifier))
      .flatMap((source) =>
        source.columns
          .filter(({ name, qualifiedOnly }) => name === parts[length - 1] && (length > 1 || !qualifiedOnly))
          .map((column) => ({ source, column, length })),
      );
    if (matches.length > 1)
      fail(
        `${parts.slice(0, length).join('.')} names more than one column (ORA-00918). Qualify it, or give the columns aliases.`,
        at,
      );
    if (matches[0]) return matches[0];
  }
  return undefined;
}

/** The same in the innermost block that has it. */
export function findColumn(name: Name, context: Context): ColumnMatch | undefined {
  for (let scope = context.scope; scope; scope = scope.parent) {
    const match = matchColumn(scope.sources, name);
    if (match) return match;
  }
  return undefined;
}
