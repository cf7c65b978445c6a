import type { Connection } from 'oracledb';
import type { DatabaseOptions, PoolStatus } from '../../database.ts';
import { failure } from '../../failures.ts';
import { errorCode, errorText } from '../oracle-errors.ts';
import type { Connector } from './connector.ts';

const RETRY_MS = 500;
/** Oracle locks an account after a number of wrong passwords, so these are not tried at the rate of requests. */
const RETRY_PASSWORD_MS = 60_000;
const IDLE_MS = 5 * 60_000;

export interface Waiter {
  resolve(connection: Connection): void;
  reject(error: Error): void;
}

/**
 * Lends clean sessions, first come first served. oracledb's own pool will not do in thin mode: it ignores
 * `close({ drop: true })`, so a changed session would reach the next caller, and a caller cannot leave its queue.
 */
export class ConnectionPool {
  readonly #connector: Connector;
  readonly #options: DatabaseOptions;
  readonly #waiters = new Set<Waiter>();
  readonly #idle: { connection: Connection; timer: NodeJS.Timeout }[] = [];
  readonly #chores = new Set<Promise<void>>();
  #open = 0;
  #lent = 0;
  #opening = 0;
  #cleaning = 0;
  #failure: { error: unknown; retryAt: number } | undefined;
  #closed = false;

  constructor(connector: Connector, options: DatabaseOptions) {
    this.#connector = connector;
    this.#options = options;
  }

  status(): PoolStatus {
    return { limit: this.#options.poolSize, open: this.#open, busy: this.#lent, waiting: this.#waiters.size };
  }

  request(waiter: Waiter): void {
    if (this.#lent + this.#waiters.size >= this.#options.poolSize + this.#options.maxWaiting) {
      waiter.reject(failure('server-busy'));
      return;
    }
    this.#waiters.add(waiter);
    this.#dispatch();
  }

  withdraw(waiter: Waiter): void {
    this.#waiters.delete(waiter);
  }

  /** Takes a session back and cleans it. The caller does not wait for that round trip. */
  release(connection: Connection): void {
    this.#lent--;
    this.#cleaning++;
    this.#later(async () => {
      const clean = await this.#connector.clean(connection);
      this.#cleaning--;
      if (clean) this.#shelve(connection);
      else this.#retire(connection);
    });
  }

  /** Takes back a session that nobody may use again. It counts against the limit until it is closed. */
  discard(connection: Connection, work?: Promise<unknown>): void {
    this.#lent--;
    this.#retire(connection, work);
  }

  /** To be called once no session is lent or asked for. A login still under way closes its session by itself. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const { connection, timer } of this.#idle.splice(0)) {
      clearTimeout(timer);
      this.#retire(connection);
    }
    while (this.#chores.size > 0) await Promise.all(this.#chores);
  }

  #dispatch(): void {
    for (const waiter of this.#waiters) {
      const connection = this.#takeIdle();
      if (!connection) break;
      this.#waiters.delete(waiter);
      this.#lent++;
      waiter.resolve(connection);
    }
    if (!this.#failure || Date.now() >= this.#failure.retryAt) this.#grow();
    else if (this.#open + this.#opening === 0) this.#refuseAll(this.#failure.error);
  }

  #takeIdle(): Connection | undefined {
    for (let entry = this.#idle.pop(); entry; entry = this.#idle.pop()) {
      clearTimeout(entry.timer);
      if (entry.connection.isHealthy()) return entry.connection;
      this.#retire(entry.connection);
    }
    return undefined;
  }

  #grow(): void {
    // Until one login has worked, a single attempt stands for all who wait.
    const limit = this.#open === 0 ? 1 : this.#options.poolSize;
    while (this.#open + this.#opening < limit && this.#opening + this.#cleaning < this.#waiters.size) {
      void this.#add();
    }
  }

  async #add(): Promise<void> {
    this.#opening++;
    try {
      const connection = await this.#connector.open();
      this.#open++;
      this.#failure = undefined;
      this.#shelve(connection);
    } catch (error) {
      if (!this.#failure && !this.#closed) this.#options.warn(`Cannot connect to Oracle: ${errorText(error)}`);
      this.#failure = {
        error,
        retryAt: Date.now() + (errorCode(error) === 'ORA-01017' ? RETRY_PASSWORD_MS : RETRY_MS),
      };
    }
    this.#opening--;
    this.#dispatch();
  }

  #refuseAll(cause: unknown): void {
    for (const waiter of this.#waiters) waiter.reject(failure('database-unavailable', cause));
    this.#waiters.clear();
  }

  #shelve(connection: Connection): void {
    if (this.#closed) {
      this.#retire(connection);
      return;
    }
    const timer = setTimeout(() => {
      this.#idle.splice(this.#idle.indexOf(entry), 1);
      this.#retire(connection);
    }, IDLE_MS).unref();
    const entry = { connection, timer };
    this.#idle.push(entry);
  }

  #retire(connection: Connection, work?: Promise<unknown>): void {
    this.#later(async () => {
      await this.#connector.close(connection, work);
      this.#open--;
    });
  }

  #later(chore: () => Promise<void>): void {
    const running: Promise<void> = chore().then(() => {
      this.#chores.delete(running);
      this.#dispatch();
    });
    this.#chores.add(running);
  }
}
