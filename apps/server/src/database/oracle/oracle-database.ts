import type { ScriptError } from '../../problems/source-error.ts';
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
import { connectionAttributes, connectionLabel } from './connections/connection-attributes.ts';
import { ConnectionPool } from './connections/connection-pool.ts';
import { Connector } from './connections/connector.ts';
import { type Borrow, Lease, type LeaseTerms } from './connections/lease.ts';
import { alone, inTransaction } from './connections/transaction.ts';
import { OracleSession } from './oracle-session.ts';
import type { OracleSettings } from './oracle-settings.ts';
import { migrate } from './scripts/migrations.ts';
import { checkScript, runScript } from './scripts/run-script.ts';
import { AutonomousCode } from './statements/autonomous-code.ts';
import { OracleStatement } from './statements/oracle-statement.ts';
import { runMedia, runQuery } from './statements/run-query.ts';
import { readTables } from './tables.ts';
import { fetchExactValues } from './values/exact-values.ts';

/** Does not connect. Throws `UserError` when the URL and the settings together do not say what to connect to. */
export function openOracleDatabase(options: DatabaseOptions, settings: OracleSettings = {}): Database {
  fetchExactValues();
  return new OracleDatabase(options, settings);
}

class OracleDatabase implements Database {
  readonly label: string;
  readonly #options: DatabaseOptions;
  readonly #connector: Connector;
  readonly #pool: ConnectionPool;
  /** The sessions that hold locks, one for each locked transaction. */
  readonly #guards: ConnectionPool;
  readonly #autonomousCode = new AutonomousCode();
  readonly #inFlight = new Set<Promise<unknown>>();
  readonly #schemaListeners: (() => void)[] = [];
  #closing: Promise<void> | undefined;

  constructor(options: DatabaseOptions, settings: OracleSettings) {
    const attributes = connectionAttributes(options.url, settings);
    this.label = connectionLabel(attributes);
    this.#options = options;
    this.#connector = new Connector(attributes, options.schema);
    this.#pool = new ConnectionPool(this.#connector, options);
    this.#guards = new ConnectionPool(this.#connector, options);
  }

  prepare(spec: StatementSpec): Statement {
    return new OracleStatement(spec, (work) => this.#call(undefined, work));
  }

  rows(statement: Statement, call: Call, sink: Sink<readonly string[]>): Promise<void> {
    return this.#call(call.cancellation, (lease) => runQuery(lease, statement as OracleStatement, call, sink));
  }

  media(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<MediaResult | undefined> {
    return this.#call(call.cancellation, (lease) => runMedia(lease, statement as OracleStatement, call, sink));
  }

  run(statement: Statement, call: Call, sink: Sink<Buffer>): Promise<BlockResult> {
    return this.#call(call.cancellation, (lease) => {
      const session = new OracleSession(lease, this.#autonomousCode, call.ledger);
      return alone(session, () => session.run(statement, call, sink));
    });
  }

  transaction<T>(options: TransactionOptions, work: (session: Session) => Promise<T>): Promise<T> {
    return this.#call(options.cancellation, (lease) => {
      const session = new OracleSession(lease, this.#autonomousCode, options.ledger);
      return inTransaction(session, this.#guards, options, () => work(session));
    });
  }

  runScript(
    script: Script,
    onResult?: (result: ScriptResult) => void,
    onFailure?: (error: ScriptError) => void,
  ): Promise<void> {
    return this.#changeSchema(async () => {
      if (!onFailure || script.dialect !== 'oracle') checkScript(script);
      const options = { onResult, onFailure, readsOutput: onResult !== undefined };
      await Lease.run(this.#pool, {}, (lease) => runScript(lease, script, options));
    });
  }

  async rehearse(): Promise<void> {
    throw new UserError('Scripts are rehearsed on a scratch database, never on Oracle.');
  }

  migrate(scripts: readonly Script[]): Promise<string[]> {
    if (scripts.length === 0) return Promise.resolve([]);
    return this.#changeSchema(async () => {
      // A pool of its own, so that the lock's session never waits for, or keeps out, a request's.
      const aside = new ConnectionPool(this.#connector, this.#options);
      const borrow: Borrow = (work) => Lease.run(this.#pool, {}, work);
      try {
        return await Lease.run(aside, {}, (guard) => migrate(scripts, { guard, borrow, warn: this.#options.warn }));
      } finally {
        await aside.close();
      }
    });
  }

  tables(): Promise<Table[]> {
    return this.#call(undefined, readTables);
  }

  /** Nothing is translated for Oracle. */
  async storedFaults(): Promise<StoredFaults> {
    return { refused: [], warnings: [] };
  }

  ready(): Promise<void> {
    return this.#call(undefined, (lease) => lease.call((connection) => connection.ping()));
  }

  /** Statements here do not depend on the schema, but what `describe` said of them does. */
  onSchemaChange(listener: () => void): void {
    this.#schemaListeners.push(listener);
  }

  poolStatus(): PoolStatus {
    return this.#pool.status();
  }

  close(): Promise<void> {
    this.#closing ??= Promise.allSettled(this.#inFlight).then(async () => {
      await Promise.all([this.#pool.close(), this.#guards.close()]);
    });
    return this.#closing;
  }

  #call<T>(cancellation: Cancellation | undefined, work: (lease: Lease) => Promise<T>): Promise<T> {
    const terms: LeaseTerms = { timeoutMs: this.#options.timeoutMs, cancellation };
    return this.#track(() => Lease.run(this.#pool, terms, work));
  }

  /** Also after a failure, since the DDL before it stays. */
  async #changeSchema<T>(work: () => Promise<T>): Promise<T> {
    try {
      return await this.#track(work);
    } finally {
      if (!this.#closing) for (const listener of this.#schemaListeners) listener();
    }
  }

  async #track<T>(work: () => Promise<T>): Promise<T> {
    if (this.#closing) throw failure('database-unavailable');
    const running = work();
    this.#inFlight.add(running);
    try {
      return await running;
    } finally {
      this.#inFlight.delete(running);
    }
  }
}
