import type { Cancellation } from '../../cancellation.ts';
import { failure } from '../../failures.ts';
import type { Connection } from '../wire/connection.ts';
import type { Pool, Waiter } from './pool.ts';
import { resetSession } from './session-reset.ts';

const CLEANING_PATIENCE_MS = 5000;

/** One caller's use of a pooled connection, from asking for it to giving it back clean, under one time limit. */
export class Lease {
  /** Whether the session may hold something of this caller's: a setting, a lock, a cursor, a temporary table. */
  dirty = false;
  /** The connection that an autonomous transaction is running on. */
  guest: Connection | undefined;

  readonly #pool: Pool;
  readonly #timer: NodeJS.Timeout;
  readonly #cancellation: Cancellation | undefined;
  #connection: Connection | undefined;
  #waiter: Waiter | undefined;

  constructor(pool: Pool, timeoutMs: number, cancellation: Cancellation | undefined) {
    this.#pool = pool;
    this.#timer = setTimeout(Lease.#expire, timeoutMs, this);
    this.#cancellation = cancellation;
    if (cancellation) cancellation.onCancel = () => this.#interrupt(failure('cancelled'));
  }

  static #expire(lease: Lease): void {
    lease.#interrupt(lease.#connection ? failure('handler-timeout') : lease.#pool.shortage());
  }

  acquire(): Connection | Promise<Connection> {
    if (this.#cancellation?.cancelled) throw failure('cancelled');
    this.#connection = this.#pool.take();
    return this.#connection ?? this.#waitInLine();
  }

  /** Gives the connection back, after cleaning it if need be. The caller does not wait for that. */
  end(): void {
    clearTimeout(this.#timer);
    if (this.#cancellation) this.#cancellation.onCancel = undefined;
    const connection = this.#connection;
    if (!connection) return;
    const needsCleaning = this.dirty || connection.inTransaction || connection.interruption || connection.sharesBackend;
    if (needsCleaning) void this.#clean(connection);
    else this.#pool.release(connection);
  }

  #waitInLine(): Promise<Connection> {
    return new Promise((resolve, reject) => {
      const take = (connection: Connection): void => {
        this.#connection = connection;
        resolve(connection);
      };
      this.#waiter = { resolve: take, reject };
      this.#pool.wait(this.#waiter);
    });
  }

  #interrupt(reason: Error): void {
    this.guest?.interrupt(reason);
    this.#connection?.interrupt(reason);
    if (this.#connection || !this.#waiter) return;
    this.#pool.stopWaiting(this.#waiter);
    this.#waiter.reject(reason);
  }

  async #clean(connection: Connection): Promise<void> {
    const patience = setTimeout(() => connection.close(), CLEANING_PATIENCE_MS);
    try {
      await endInterruption(connection);
      if (connection.inTransaction) await connection.runText('rollback');
      await resetSession(connection);
    } catch {
      connection.close();
    }
    clearTimeout(patience);
    this.#pool.release(connection);
  }
}

/** Makes an interrupted connection usable again. */
export async function endInterruption(connection: Connection): Promise<void> {
  await connection.cancelling;
  connection.cancelling = undefined;
  connection.interruption = undefined;
}
