import type { BindReference, Expression, Name, TypeName, Window } from '@rowgate/syntax';
import type { Catalog } from '../catalog/catalog.ts';
import type { Event } from '../catalog/uses.ts';
import type { OracleType } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';

/** What surrounds a piece of SQL: a handler's parameters, or a PL/SQL unit with its variables and routines. */
export interface Host {
  bind(reference: BindReference, context: Context): Typed;

  /**
   * Offered every `name`, `call`, `member` and `attribute` that is not a column, whole and before the built-in
   * functions, so that declarations hide those. Undefined means "not mine"; a `member` or method call is then taken
   * apart and its object offered.
   */
  resolve?(expression: Expression, context: Context): Typed | undefined;

  /** Offered every type name before the built-in ones and the catalog: local types, %TYPE and %ROWTYPE. */
  type?(name: TypeName, context: Context): OracleType | undefined;

  /** The condition for `WHERE CURRENT OF cursor`; `alias` is the changed table's, as SQL. */
  currentOf?(cursor: Name, alias: string, context: Context): string;

  /** SQL for the instant that SYSDATE and its kin read. Without it they read `rowgate.clock()`. */
  now?(): string;

  /** Told of a view or a default that reads `rowgate.clock()`. */
  readsClock?(): void;
}

export interface SourceColumn {
  readonly name: string;
  readonly value: Typed;
  /** Left out of `*`, as ROWID is. */
  readonly hidden?: boolean;
  /** Found only with its table's name. */
  readonly qualifiedOnly?: boolean;
}

/** A table, view or subquery of a FROM clause. */
export interface Source {
  /** Its alias, or else its name. */
  readonly name?: string | undefined;
  readonly schema?: string | undefined;
  readonly columns: readonly SourceColumn[];
}

/** The names that one query block brings into view. */
export interface Scope {
  readonly parent?: Scope | undefined;
  readonly sources: readonly Source[];
  /** Offered each expression of this block first, for what only the block can give: ROWNUM, LEVEL, PRIOR. */
  readonly intercept?: ((expression: Expression, context: Context) => Typed | undefined) | undefined;
  readonly windows?: ReadonlyMap<string, Window>;
}

export interface OutputColumn {
  readonly name: string;
  readonly type: OracleType;
  /** As in `TableColumn`. */
  readonly storage?: string | undefined;
  readonly isJson?: boolean | undefined;
  /** As in `Typed`. */
  readonly wide?: boolean | undefined;
  /** Not a stored column passed on: the length and scale of its type are no promise. */
  readonly computed?: boolean | undefined;
}

export interface Context {
  readonly catalog: Catalog;
  readonly host: Host;
  /** In a cursor's query, whose nested JSON keys `rowgate.cursor_json` spells when it knows who reads them. */
  readonly inCursor?: boolean;
  /** Spells the keys of nested rows and objects in an answer. Default: in lower case. */
  readonly keyOf?: ((name: string) => string) | undefined;
  /** In an expression of PL/SQL's own, outside any SQL statement. */
  readonly procedural?: boolean;
  /** Absent outside SQL statements, as in a PL/SQL assignment. */
  readonly scope?: Scope | undefined;
  /** The WITH queries in view: each one's name in the emitted SQL, and its columns. */
  readonly commonTables?: ReadonlyMap<
    string,
    { readonly sql: string; readonly columns: readonly OutputColumn[]; readonly singleRow?: boolean }
  >;
  /** The views that are being read from their source, innermost last. */
  readonly openViews?: readonly unknown[];
  /** What the statement does to its target. */
  readonly events?: readonly Event[];
  /** The SQL goes into an index, a check or a virtual column, where PostgreSQL takes only immutable functions. */
  readonly immutable?: true;
  /** A new identifier that is no user's, such as `"r#1"`. */
  freshName(stem: string): string;
}

export function createContext(catalog: Catalog, host: Host): Context {
  let count = 0;
  return { catalog, host, freshName: (stem) => `"${stem.replace(/\W/g, '').slice(0, 30).toLowerCase()}#${++count}"` };
}

/** A translated query. Its SQL labels each column `quoteName(name)`, and works as a subquery. */
export interface EmittedQuery {
  readonly sql: string;
  readonly columns: readonly OutputColumn[];
}

/** A translated INSERT, UPDATE, DELETE or MERGE: one PostgreSQL statement. */
export interface EmittedChange {
  readonly sql: string;
  /** The types of the RETURNING list that ends the SQL; empty without one. */
  readonly returning: readonly OracleType[];
  /** The SQL is a query whose one value is the number of rows changed (INSERT ALL). */
  readonly selectsCount?: boolean;
}
