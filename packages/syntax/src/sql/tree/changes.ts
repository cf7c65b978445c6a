import type { Expression, Name, Node } from './expressions.ts';
import type { DerivedTable, FromItem, Into, Query, TableReference } from './queries.ts';

/** The keyword DEFAULT in place of a value. */
export type DefaultValue = Node<'default'>;

export type Target = TableReference | DerivedTable;

export interface Returning {
  readonly values: readonly Expression[];
  readonly into: Into;
}

export interface InsertInto {
  readonly target: Target;
  readonly columns?: readonly Name[];
  /** Rows of VALUES. */
  readonly rows?: readonly (readonly (Expression | DefaultValue)[])[];
  /** PL/SQL's `VALUES record`. */
  readonly record?: Expression;
}

export interface Insert extends Node<'insert'>, InsertInto {
  readonly query?: Query;
  readonly returning?: Returning;
}

/** INSERT ALL and INSERT FIRST. */
export interface MultiInsert extends Node<'multi-insert'> {
  readonly first: boolean;
  readonly branches: readonly { readonly when?: Expression | 'else'; readonly inserts: readonly InsertInto[] }[];
  readonly query: Query;
}

export interface Assignment {
  /** Several for `(a, b) = (SELECT ...)`; none for PL/SQL's `SET ROW = record`. */
  readonly columns: readonly Name[];
  readonly value: Expression | DefaultValue;
}

interface RowChange {
  readonly target: Target;
  readonly where?: Expression;
  /** The cursor of PL/SQL's `WHERE CURRENT OF`. */
  readonly currentOf?: Name;
  readonly returning?: Returning;
}

export interface Update extends Node<'update'>, RowChange {
  readonly assignments: readonly Assignment[];
}

export interface Delete extends Node<'delete'>, RowChange {}

export interface Merge extends Node<'merge'> {
  readonly target: Target;
  readonly source: FromItem;
  readonly on: Expression;
  readonly update?: {
    readonly assignments: readonly Assignment[];
    readonly where?: Expression;
    readonly deleteWhere?: Expression;
  };
  readonly insert?: InsertInto & { readonly where?: Expression };
}

export type Change = Insert | MultiInsert | Update | Delete | Merge;
