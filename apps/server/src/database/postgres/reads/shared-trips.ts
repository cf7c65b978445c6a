import type { Call, Sink } from '../../database.ts';
import { Lease } from '../connections/lease.ts';
import type { Pool } from '../connections/pool.ts';
import { type PostgresStatement, parametersOf } from '../statements/postgres-statement.ts';
import type { RowWriter } from '../values/row-writer.ts';
import type { Receiver } from '../wire/receiver.ts';
import type { Command } from '../wire/statement-cache.ts';
import { RowsReceiver } from './reads.ts';

type RowSink = Sink<readonly string[]>;
type RunAlone = (statement: PostgresStatement, call: Call, sink: RowSink) => Promise<void>;

interface Query {
  readonly statement: PostgresStatement;
  readonly call: Call;
  readonly sink: RowSink;
  readonly select: Command;
  readonly writer: RowWriter;
  readonly settle: (outcome: Promise<void>) => void;
}

const MOST_QUERIES = 8;
const MOST_BYTES = 1024 * 1024;
const PATIENCE_MS = 100;

/** Each query has a transaction of its own, as it has alone, so none sees a setting that another made. */
const BEGIN: Command = { sql: 'begin read only' };
const NEXT: Command = { sql: 'rollback and chain' };
const END: Command = { sql: 'rollback' };

/**
 * Sends quick queries that are asked for in one turn of the event loop in one round trip, since waking PostgreSQL costs
 * more than such a query does. It is only an attempt: if the trip fails, or is slow or large, nothing of it is used,
 * and each query runs alone under its own limits.
 */
export class SharedTrips {
  readonly #pool: Pool;
  readonly #patienceMs: number;
  readonly #runAlone: RunAlone;
  #gathered: Query[] = [];

  constructor(pool: Pool, timeoutMs: number, runAlone: RunAlone) {
    this.#pool = pool;
    this.#patienceMs = Math.min(PATIENCE_MS, timeoutMs);
    this.#runAlone = runAlone;
  }

  rows(statement: PostgresStatement, call: Call, sink: RowSink): Promise<void> {
    const ready = statement.shareable();
    if (!ready || call.cancellation?.cancelled) return this.#runAlone(statement, call, sink);
    const { sql, types, writer, translation } = ready;
    const select = { sql, types, values: parametersOf(translation, call.values) };
    return new Promise((settle) => {
      if (this.#gathered.push({ statement, call, sink, select, writer, settle }) === 1) setImmediate(this.#dispatch);
    });
  }

  readonly #dispatch = (): void => {
    const queries = this.#gathered;
    this.#gathered = [];
    const size = Math.ceil(queries.length / Math.ceil(queries.length / MOST_QUERIES));
    if (size === 1) this.#runEachAlone(queries);
    else for (let at = 0; at < queries.length; at += size) void this.#share(queries.slice(at, at + size));
  };

  async #share(queries: readonly Query[]): Promise<void> {
    const receiver = new SharedReceiver(queries);
    try {
      const milliseconds = await this.#send(queries, receiver);
      for (const [index, { statement, settle }] of queries.entries()) {
        statement.pace.took(milliseconds);
        settle(receiver.deliver(index));
      }
    } catch {
      // Whose error it is, if anyone's, shows when they run alone.
      for (const { statement } of queries) statement.pace.failed();
      this.#runEachAlone(queries);
    }
  }

  /** Gives the time that the trip took. */
  async #send(queries: readonly Query[], receiver: Receiver): Promise<number> {
    const lease = new Lease(this.#pool, this.#patienceMs, undefined);
    try {
      const connection = await lease.acquire();
      const started = performance.now();
      await connection.run([...queries.flatMap(({ select }, index) => [index ? NEXT : BEGIN, select]), END], receiver);
      return performance.now() - started;
    } finally {
      lease.end();
    }
  }

  #runEachAlone(queries: readonly Query[]): void {
    for (const { statement, call, sink, settle } of queries) settle(this.#runAlone(statement, call, sink));
  }
}

/** Holds each query's rows until the whole trip has succeeded. */
class SharedReceiver implements Receiver {
  readonly #receivers: readonly RowsReceiver[];
  #completed = 0;
  #bytes = 0;

  constructor(queries: readonly Query[]) {
    this.#receivers = queries.map(({ sink, writer }) => new RowsReceiver(sink, writer));
  }

  row(bytes: Buffer, start: number, end: number): void {
    this.#bytes += end - start;
    if (this.#bytes > MOST_BYTES) throw new Error('The answers are too large to share a round trip.');
    // Every query is two commands: the start of its transaction, and its select.
    this.#receivers[this.#completed >> 1]?.row(bytes, start);
  }

  completed(): void {
    this.#completed++;
  }

  async deliver(index: number): Promise<void> {
    await this.#receivers[index]?.flush();
  }
}
