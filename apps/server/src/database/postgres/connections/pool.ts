import type { PoolStatus } from '../../database.ts';
import { failure } from '../../failures.ts';
import type { Connection } from '../wire/connection.ts';

/** How long to make do with the open connections after the database refused one more. */
const RETRY_MS = 500;

export interface Waiter {
  resolve(connection: Connection): void;
  reject(error: unknown): void;
}

/** Connections, opened as they are needed and handed out first come, first served. */
export class Pool {
  readonly #connect: () => Promise<Connection>;
  readonly #limit: number;
  readonly #maxWaiting: number;
  /** The last one returned is the next one taken: its backend's caches are the warmest. */
  readonly #idle: Connection[] = [];
  readonly #waiters: Waiter[] = [];
  /** Those opened since the last `dropIdle`. */
  #current = new WeakSet<Connection>();
  #busy = 0;
  #opening = 0;
  #retry: NodeJS.Timeout | undefined;
  #closed: Promise<void> | undefined;
  #onDrained: (() => void) | undefined;

  constructor(connect: () => Promise<Connection>, limit: number, maxWaiting: number) {
    this.#connect = connect;
    this.#limit = limit;
    this.#maxWaiting = maxWaiting;
  }

  /** A free connection, if there is one at once. */
  take(): Connection | undefined {
    const connection = this.#idle.pop();
    if (connection) this.#busy++;
    return connection;
  }

  wait(waiter: Waiter): void {
    if (this.#closed) waiter.reject(failure('database-unavailable', new Error('The server is shutting down')));
    else if (this.#waiters.length + this.#busy >= this.#maxWaiting + this.#limit) waiter.reject(this.shortage());
    else {
      this.#waiters.push(waiter);
      this.#grow();
    }
  }

  stopWaiting(waiter: Waiter): void {
    const index = this.#waiters.indexOf(waiter);
    if (index >= 0) this.#waiters.splice(index, 1);
    this.#onDrained?.();
  }

  /** Why a caller gets no connection. */
  shortage(): Error {
    if (this.#busy > 0) return failure('server-busy');
    return failure('database-unavailable', new Error('No connection to PostgreSQL was ready in time'));
  }

  release(connection: Connection): void {
    this.#busy--;
    if (!this.#current.has(connection)) connection.close();
    if (connection.closed) this.#grow();
    else this.#offer(connection);
    this.#onDrained?.();
  }

  /** Closes every connection once nobody is using it: they may be dead without knowing it, or hold what a caller left. */
  dropIdle(): void {
    this.#current = new WeakSet();
    for (const connection of this.#idle.splice(0)) connection.close();
  }

  status(): PoolStatus {
    const busy = this.#busy;
    return { limit: this.#limit, open: busy + this.#idle.length, busy, waiting: this.#waiters.length };
  }

  close(): Promise<void> {
    this.#closed ??= new Promise((resolve) => {
      this.#onDrained = () => {
        if (this.#busy + this.#waiters.length > 0) return;
        clearTimeout(this.#retry);
        resolve();
      };
    });
    this.dropIdle();
    this.#onDrained?.();
    return this.#closed;
  }

  #offer(connection: Connection): void {
    const waiter = this.#waiters.shift();
    if (waiter) {
      this.#busy++;
      waiter.resolve(connection);
    } else if (this.#closed) connection.close();
    else this.#idle.push(connection);
  }

  #grow(): void {
    while (!this.#retry && this.#opening < Math.min(this.#waiters.length, this.#limit - this.#busy)) {
      this.#opening++;
      this.#connect().then(
        (connection) => this.#opened(connection),
        (error) => this.#refused(error),
      );
    }
  }

  #opened(connection: Connection): void {
    this.#opening--;
    this.#current.add(connection);
    connection.onClose = () => {
      const index = this.#idle.indexOf(connection);
      if (index >= 0) this.#idle.splice(index, 1);
    };
    this.#offer(connection);
  }

  /** While some connection works, the database is only full, and callers can wait for that one. */
  #refused(error: unknown): void {
    this.#opening--;
    if (this.#busy + this.#opening === 0) {
      for (const waiter of this.#waiters.splice(0)) waiter.reject(error);
      this.#onDrained?.();
    } else if (this.#busy > 0) {
      this.#retry ??= setTimeout(() => {
        this.#retry = undefined;
        this.#grow();
      }, RETRY_MS);
    }
  }
}
