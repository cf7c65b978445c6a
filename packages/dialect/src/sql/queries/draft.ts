import { quoteName } from '../../names.ts';
import type { Typed } from '../../types/typed.ts';
import { columnValue, outputColumn, storedSql } from '../columns.ts';
import type { Context, OutputColumn } from '../context.ts';

export interface NamedValue {
  readonly name: string;
  readonly value: Typed;
}

/** A translated query whose select list is still open, so that its user can convert the values where they stand. */
export interface Draft {
  readonly columns: readonly NamedValue[];
  /** The query with this select list, which may be any SQL over the columns' values. */
  render(selectList: readonly string[]): string;
}

export function renderValues(draft: Draft): string {
  return draft.render(draft.columns.map(({ value }) => value.sql));
}

/** A subquery as an item of a FROM clause. */
export interface Derived {
  readonly sql: string;
  readonly columns: readonly NamedValue[];
}

/** Identifiers for columns, of which several may have one name. */
export function columnLabels(columns: readonly { readonly name: string }[]): string[] {
  const taken = new Set<string>();
  return columns.map(({ name }, index) => {
    const label = quoteName(taken.has(name) ? `${name} ${index}` : name);
    taken.add(name);
    return label;
  });
}

/** Gives an alias to `source`, which is SQL for a FROM item that has these columns. */
export function aliased(source: string, columns: readonly OutputColumn[], stem: string, context: Context): Derived {
  const alias = context.freshName(stem);
  const labels = columnLabels(columns);
  return {
    sql: `${source} ${alias}${labels.length > 0 ? `(${labels.join(', ')})` : ''}`,
    columns: columns.map((column, index) => ({
      name: column.name,
      value: columnValue(`${alias}.${labels[index]}`, column),
    })),
  };
}

/** The draft's SQL with stored columns passed on as they are. */
export function closeDraft(draft: Draft): { sql: string; columns: OutputColumn[] } {
  return {
    sql: draft.render(draft.columns.map(({ value }) => storedSql(value))),
    columns: draft.columns.map(({ name, value }) => outputColumn(name, value)),
  };
}

export function derive(draft: Draft, stem: string, context: Context): Derived {
  const { sql, columns } = closeDraft(draft);
  return aliased(`(${sql})`, columns, stem, context);
}

/** A select from a subquery, with any further clauses. */
export function selectFrom({ sql, columns }: Derived, ...clauses: readonly string[]): Draft {
  return {
    columns,
    render: (list) => [`select ${list.join(', ')} from ${sql}`, ...clauses.filter(Boolean)].join('\n'),
  };
}
