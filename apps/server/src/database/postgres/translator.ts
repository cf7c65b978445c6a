import type { CodeFault, StoredFaults } from '../code-faults.ts';
import type { Column, StatementSpec } from '../database.ts';
import type { ScriptTranslator } from './scripts/script-translator.ts';

/** What the driver needs of a dialect. It knows nothing else about the language that a source is written in. */
export interface DialectSupport {
  /** Settings that every connection starts with. `schema` is the project's default schema, as the settings spell it. */
  sessionSettings?(schema: string | undefined): Readonly<Record<string, string>>;

  /**
   * Creates or upgrades what translations rely on. Runs at start in a transaction, one server at a time, when the
   * schema `rowgate` exists. May throw `UserError`.
   */
  install?(query: Query): Promise<void>;

  /** For a dialect whose state lasts only a transaction: a query for that state, and SQL that sets it again from `$1`. */
  readonly scriptState?: { readonly save: string; readonly restore: string };

  /** Begins to follow the schema through one or more scripts. */
  translateScripts(): ScriptTranslator;

  /** The translator to use until the database has answered. */
  readonly withoutSchema: Translator;

  /** Reads the schema as `query` sees it: at start, and on any change. */
  withSchema(query: Query): Promise<Translator>;
}

/**
 * Runs SQL and gives its rows by column name, each value as PostgreSQL's text (`t` and `f` for booleans). Without
 * `values` the text may hold several statements.
 */
export type Query = (sql: string, values?: readonly (string | null)[]) => Promise<Record<string, string | null>[]>;

/** Translates against one state of the schema, without I/O. */
export interface Translator {
  /** Throws `SourceError`. */
  translate(spec: StatementSpec): Translation;

  storedFaults?(): StoredFaults;
}

export interface Translation {
  /**
   * One statement with `$n` parameters, each cast to its type, and no final semicolon. A query is a plain select: the
   * driver makes the JSON. A block gives at most one row, whose columns are its `outputs`.
   */
  readonly sql: string;
  /** For each `$n`, the index of its bind in the spec. Text is sent as text, a Buffer as `bytea`. */
  readonly parameters: readonly number[];
  /** Send the empty string, and an empty Buffer, as NULL. */
  readonly emptyIsNull?: boolean;
  /** The indexes of the binds that are lists, which are sent as arrays. */
  readonly lists?: readonly number[];
  /** A query's column names in its dialect. Where one is undefined, `nameColumn` or PostgreSQL's name is used. */
  readonly columns?: readonly (Partial<Column> | undefined)[];
  /** The dialect's name for a column that PostgreSQL calls so. */
  readonly nameColumn?: (name: string) => string;
  /** The bind that each column of a block's row belongs to; null to ignore one. */
  readonly outputs?: readonly (string | null)[];
  /** Repeatable statements that each connection runs once before `sql`, such as creating the routine that it calls. */
  readonly install?: readonly string[];
  /** For people to read, in place of `install`. */
  readonly listing?: string;
  /** Whether `sql` ends transactions by itself. It is then sent outside any transaction block, where that is possible. */
  readonly commits?: boolean;
  /** Where `sql` may commit by itself: a query whose column `saved` tells, after a failure, whether it had. */
  readonly commitProbe?: string | undefined;
  /** The same block, starting from a snapshot that another session has exported. */
  inSnapshot?(snapshot: string): Translation;
  /**
   * The block leaves transaction control to the driver. `sql` takes one more parameter and gives two more columns, a
   * step and a state. While there is a step, the driver takes it and calls again with the state.
   */
  readonly resumable?: boolean;
  /** Takes a resumable block's step `translate <request>`, on the connection that the block is running on. */
  answer?(request: string, query: Query, installForAll: (sql: readonly string[]) => Promise<void>): Promise<void>;
  /** Rewrites the message of a block's error where it names what only the translation has. */
  reword?(error: Error): void;
  /** False promises that the block changes no setting, cursor, sequence value or temporary table of its session. */
  readonly leavesState?: boolean;
  /** The source may read the CGI variables, which the driver then puts in the setting `rowgate.cgi` as a JSON object. */
  readonly readsEnvironment?: boolean;
  readonly warnings?: readonly CodeFault[];
  obstacles?(): readonly CodeFault[];
  /** Turns a character position in `sql` (from 1) into a place in the source, for the errors that PostgreSQL finds. */
  readonly locate?: (position: number) => { readonly line: number; readonly column: number };
}
