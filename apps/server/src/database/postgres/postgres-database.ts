import { type ScriptError, SourceError } from '../../problems/source-error.ts';
import { UserError } from '../../problems/user-error.ts';
import type { Cancellation } from '../cancellation.ts';
import type { StoredFaults } from '../code-faults.ts';
import type {
  BlockResult,
  Call,
  Database,
  DatabaseOptions,
  MediaResult,
  PoolStatus,
  Script,
  ScriptResult,
  Session,
  Sink,
  Statement,
  StatementSpec,
  Table,
  TransactionOptions,
} from '../database.ts';
import { failure } from '../failures.ts';
import type { ScriptObserver } from '../sqlplus/script.ts';
import { type Boundaries, DEFERRED, REAL } from './connections/boundaries.ts';
import { Connector } from './connections/connector.ts';
import { Lease } from './connections/lease.ts';
import { Pool } from './connections/pool.ts';
import { queryOn } from './connections/queries.ts';
import { runTransaction } from './connections/transaction.ts';
import { sessionSettings } from './dialects/dialects.ts';
import { toProblem } from './errors.ts';
import { PostgresSession } from './postgres-session.ts';
import { SharedTrips } from './reads/shared-trips.ts';
import { SchemaWatcher } from './schema/schema-watcher.ts';
import { readTables } from './schema/tables.ts';
import { Scripts } from './scripts/scripts.ts';
import { PostgresStatement, type StatementHost } from './statements/postgres-statement.ts';
import type { Connection } from './wire/connection.ts';

/** PostgreSQL's own time limits come this much later than ours: they are for when this process can no longer act. */
const BACKSTOP_MS = 5000;

export class PostgresDatabase implements Database {
  readonly label: string;
  readonly #timeoutMs: number;
  readonly #connect: () => Promise<Connection>;
  readonly #pool: Pool;
  readonly #trips: SharedTrips;
  readonly #watcher: SchemaWatcher;
  readonly #scripts: Scripts;
  readonly #host: StatementHost;

  constructor(options: DatabaseOptions) {
    const connector = new Connector(options.url, sessionSettings(options.schema));
    const backstop = String(Math.min(Math.ceil(options.timeoutMs) + BACKSTOP_MS, 2 ** 31 - 1));
    this.label = connector.label;
    this.#timeoutMs = options.timeoutMs;
    this.#connect = () =>
      connector.connect({ statement_timeout: backstop, idle_in_transaction_session_timeout: backstop });
    this.#pool = new Pool(() => this.#connectWhenSetUp(), options.poolSize, options.maxWaiting);
    this.#trips = new SharedTrips(this.#pool, options.timeoutMs, (statement, call, sink) =>
      this.#use(call.cancellation, (session) => session.rows(statement, call, sink)),
    );
    this.#watcher = new SchemaWatcher(connector, options, () => this.#pool.dropIdle());
    this.#scripts = new Scripts(connector, this.#watcher, options.warn);
    this.#host = {
      translator: ({ dialect }) => this.#watcher.translators[dialect],
      reach: () => this.#watcher.reach,
      withConnection: (work) => this.#use(undefined, ({ connection }) => work(connection)),
    };
  }

  prepare(spec: StatementSpec): Statement {
    return new PostgresStatement(spec, this.#host);
  }

  rows(statement: Statement, call: Call, sink: Sink<readonly string[]>): Promise<void> {
    return this.#trips.rows(statement as PostgresStatement, call, sink);
  }

  media(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<MediaResult | undefined> {
    return this.#use(call.cancellation, (session) => session.media(statement, call, sink));
  }

  run(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<BlockResult> {
    return this.#use(call.cancellation, (session) => session.run(statement, call, sink));
  }

  transaction<T>(options: TransactionOptions, work: (session: Session) => Promise<T>): Promise<T> {
    const transact = (session: PostgresSession, lease: Lease): Promise<T> => {
      lease.dirty = options.lock !== undefined;
      return runTransaction(session, options, () => work(session));
    };
    return this.#use(options.cancellation, transact, DEFERRED, options.rollback === true);
  }

  runScript(
    script: Script,
    onResult?: (result: ScriptResult) => void,
    onFailure?: (error: ScriptError) => void,
  ): Promise<void> {
    return this.#scripts.run(script, { onResult, onFailure });
  }

  rehearse(scripts: Iterable<Script> | AsyncIterable<Script>, observer: ScriptObserver): Promise<void> {
    return this.#scripts.rehearse(scripts, observer);
  }

  migrate(scripts: readonly Script[], onFailure?: (error: ScriptError) => void): Promise<string[]> {
    return this.#scripts.migrate(scripts, onFailure);
  }

  tables(): Promise<Table[]> {
    return this.#use(undefined, ({ connection }) => readTables(queryOn(connection)));
  }

  async storedFaults(): Promise<StoredFaults> {
    await this.ready();
    return this.#watcher.translators.oracle.storedFaults?.() ?? { refused: [], warnings: [] };
  }

  ready(): Promise<void> {
    return this.#watcher.check();
  }

  onSchemaChange(listener: () => void): void {
    this.#watcher.listeners.push(listener);
  }

  poolStatus(): PoolStatus {
    return this.#pool.status();
  }

  async close(): Promise<void> {
    await this.#pool.close();
    this.#watcher.stop();
  }

  async #use<T>(
    cancellation: Cancellation | undefined,
    work: (session: PostgresSession, lease: Lease) => Promise<T>,
    boundaries: Boundaries = REAL,
    trial = false,
  ): Promise<T> {
    const lease = new Lease(this.#pool, this.#timeoutMs, cancellation);
    try {
      const acquired = lease.acquire();
      const connection = acquired instanceof Promise ? await acquired : acquired;
      return await work(new PostgresSession(lease, { connection, boundaries, trial, connect: this.#connect }), lease);
    } catch (error) {
      throw error instanceof SourceError ? error : toProblem(error);
    } finally {
      lease.end();
    }
  }

  async #connectWhenSetUp(): Promise<Connection> {
    try {
      if (!this.#watcher.known) await this.#watcher.check();
    } catch (error) {
      throw error instanceof UserError ? failure('database-unavailable', error) : error;
    }
    return this.#connect();
  }
}
