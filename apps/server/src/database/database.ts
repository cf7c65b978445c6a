import type { Dialect, KeyStyle, ParameterAccess, ParameterType } from '@rowgate/core';
import type { ScriptError } from '../problems/source-error.ts';
import type { Cancellation } from './cancellation.ts';
import type { CodeFault, StoredFaults } from './code-faults.ts';
import type { Ledger } from './ledger.ts';
import type { Script, ScriptObserver, ScriptResult } from './sqlplus/script.ts';

/**
 * All that the server knows of a database. Opening one never connects, so a server starts while its database is down.
 * Calls made directly on it take a pooled connection and are a transaction each. They fail with a `Problem` whose
 * `cause` is the engine's own error.
 */
export interface Database extends Session {
  /** Engine and address for people to read, without the password. */
  readonly label: string;

  /**
   * Compiles a handler's source without a round trip; throws `SourceError` for what cannot run. Checks that need the
   * schema wait until it is known: `onSchemaChange` says when to compile again.
   */
  prepare(spec: StatementSpec): Statement;

  /** Runs several calls in one transaction. After losing a race with another writer, `work` is run again. */
  transaction<T>(options: TransactionOptions, work: (session: Session) => Promise<T>): Promise<T>;

  /**
   * Runs a script statement by statement, as SQL*Plus would. A failure is a `ScriptError`. It ends the script, unless
   * WHENEVER says otherwise or there is an `onFailure` to take it.
   */
  runScript(
    script: Script,
    onResult?: (result: ScriptResult) => void,
    onFailure?: (error: ScriptError) => void,
  ): Promise<void>;

  /**
   * For a scratch database: runs the scripts in one session and records nothing. The observer decides which statements
   * run, and a failed one is undone on its own.
   */
  rehearse(scripts: Iterable<Script> | AsyncIterable<Script>, observer: ScriptObserver): Promise<void>;

  /**
   * Runs and records each script that is not yet recorded, in the order given, and returns their names. `onFailure` is
   * for a scratch database: a driver may tell it of each failure and go on with the next statement.
   */
  migrate(scripts: readonly Script[], onFailure?: (error: ScriptError) => void): Promise<string[]>;

  /** The tables and views that handlers can read. */
  tables(): Promise<Table[]>;

  /** What was not translated of the stored code, whether or not a handler can reach it. */
  storedFaults(): Promise<StoredFaults>;

  /** Resolves once the database answers and the driver has set up what it needs there. */
  ready(): Promise<void>;

  /** Calls the listener when statements should be prepared again: the schema became known, or it changed. */
  onSchemaChange(listener: () => void): void;

  poolStatus(): PoolStatus;

  /** Waits for the calls in flight, then closes every connection. */
  close(): Promise<void>;
}

export interface Session {
  /**
   * Runs a `query` statement, which cannot write. Each row is the text of a JSON object: lower-case keys in column
   * order, exact numbers, RFC 3339 dates in UTC, binary as base64, JSON columns nested.
   */
  rows(statement: Statement, call: Call, sink: Sink<readonly string[]>): Promise<void>;

  /** Runs a `media` statement, which cannot write; undefined when there is no row. Text goes to the sink as UTF-8. */
  media(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<MediaResult | undefined>;

  /** Runs a `block` statement. The body of what it prints with `htp` goes to the sink as UTF-8. */
  run(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<BlockResult>;
}

/** Takes a result piece by piece. While a returned promise is pending, the driver reads no further. */
export type Sink<Piece> = (piece: Piece) => Promise<void> | undefined;

export interface StatementSpec {
  readonly kind: 'query' | 'media' | 'block';
  readonly dialect: Dialect;
  /** As written, with `{name}` and `:name` references and perhaps a final `;` or `/`. */
  readonly source: string;
  /** Exactly the parameters that the source refers to. References match these names without regard to case. */
  readonly binds: readonly Bind[];
  /** On unchanged data, each run of the query must meet its rows in the same order, so it may not scan in parallel. */
  readonly repeatable?: boolean;
  /** How a query's rows spell their keys. */
  readonly keys?: KeyStyle | undefined;
  /** A media query may find several rows and further columns. Only the first row's first two are read. */
  readonly firstRow?: boolean;
}

export interface Bind {
  readonly name: string;
  readonly type: ParameterType | 'blob';
  readonly access: ParameterAccess;
  /**
   * Its value is the text of a JSON array of values of the type, each a string or null.
   * In the `postgres` dialect it may be a JSON string instead, which holds an array as PostgreSQL spells it.
   */
  readonly list?: boolean | undefined;
}

export interface Statement {
  readonly spec: StatementSpec;
  /** What the database is sent, for people to read. */
  readonly translation: string;
  /** Whether the source, or a routine it is known to call, commits by itself in a way that a rollback cannot undo. */
  readonly commits: boolean;
  /** The lines of the source that may not do all that they do on Oracle. */
  readonly warnings: readonly CodeFault[];
  /**
   * The stored code that the statement can reach and that was not translated: through routines, the initialization of
   * packages, views, triggers and dynamic SQL whose text is in the source. The statement fails if it gets there.
   */
  obstacles(): readonly CodeFault[];
  /**
   * Has the database check the statement without running it, and gives a query's columns (none for a block). Throws
   * `SourceError` when the database rejects it.
   */
  describe(): Promise<Column[]>;
}

/** Numbers travel as decimal text, booleans as `true` or `false`, timestamps as RFC 3339 in UTC. */
export type Value = string | Buffer | null;

export interface Call {
  /** One for each of the statement's binds, in their order; null for an OUT bind. */
  readonly values: readonly Value[];
  readonly cancellation?: Cancellation;
  /** Where the driver records what the call has made permanent. */
  readonly ledger?: Ledger;
  /** Within a transaction: the block runs for its answer alone, and all that it did is undone. */
  readonly trial?: boolean;
  /** The variables that `owa_util.get_cgi_env` reads. Called only for sources that may need them. */
  readonly environment?: () => Readonly<Record<string, string>>;
}

export interface MediaResult {
  /** The first column as it is; `application/xml` for a lone XML column. */
  readonly contentType: string | null;
  /** Whether the body is a BLOB or RAW, whose charset only its content type can tell. */
  readonly binary: boolean;
}

export interface BlockResult {
  /** OUT and INOUT values by bind name, spelt like `Value`; a result set is the text of a JSON array of rows. */
  readonly outputs: Readonly<Record<string, string | null>>;
  /** The header lines printed through `owa_util`, `Status` among them. Undefined when the block printed nothing. */
  readonly printedHeaders?: readonly (readonly [name: string, value: string])[];
  /** The body is a BLOB that `wpg_docload` sent, and not text. */
  readonly isFile?: true;
}

export interface TransactionOptions {
  /** Transactions with the same key run one after another, across all servers, each seeing the one before. */
  readonly lock?: string;
  /** Roll back at the end instead of committing. */
  readonly rollback?: boolean;
  readonly ledger?: Ledger;
  readonly cancellation?: Cancellation;
}

export interface Column {
  /** The exact name in the statement's dialect, so that quoting it refers to the column: `ID` in Oracle SQL. */
  readonly name: string;
  readonly type: 'string' | 'number' | 'boolean' | 'timestamp' | 'binary' | 'json' | 'xml' | 'other';
  /** A number of single precision, which equals the digits that it shows only when they are read as one too. */
  readonly single?: true;
}

export interface Table {
  readonly schema: string;
  readonly name: string;
  readonly kind: 'table' | 'view';
  readonly columns: readonly { readonly name: string; readonly type: string; readonly nullable: boolean }[];
}

export type { Script, ScriptResult };

export interface PoolStatus {
  readonly limit: number;
  readonly open: number;
  readonly busy: number;
  readonly waiting: number;
}

export interface DatabaseOptions {
  readonly url: string;
  /** The default schema of scripts and handlers. */
  readonly schema?: string | undefined;
  readonly poolSize: number;
  /** How many calls may wait for a connection before further ones are refused. */
  readonly maxWaiting: number;
  /** The longest a handler's call may take, waiting included. Scripts have no limit. */
  readonly timeoutMs: number;
  readonly warn: (message: string) => void;
}
