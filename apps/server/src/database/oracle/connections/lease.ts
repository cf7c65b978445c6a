import type { BindParameters, Connection, ExecuteOptions, Result } from 'oracledb';
import type { Problem } from '../../../problems/problem.ts';
import { Cancellation } from '../../cancellation.ts';
import type { Sink } from '../../database.ts';
import { failure } from '../../failures.ts';
import { commitInDoubt, errorCode, toProblem } from '../oracle-errors.ts';
import { ignore } from '../time-limit.ts';
import type { ConnectionPool, Waiter } from './connection-pool.ts';

/** Runs work on a session of its own. */
export type Borrow = <T>(work: (lease: Lease) => Promise<T>) => Promise<T>;

export interface LeaseTerms {
  /** For the whole lease, waiting included. oracledb's `callTimeout` would start again with each round trip. */
  readonly timeoutMs?: number;
  readonly cancellation?: Cancellation | undefined;
}

/**
 * One caller's use of one session. When time runs out or the caller goes, the caller is answered at once, since Oracle
 * may be slow to notice an interruption, or gone. Nothing more is sent or delivered, and the session is closed.
 */
export class Lease {
  /** Whether the session may serve another caller. */
  reusable = true;

  readonly #pool: ConnectionPool;
  readonly #interruptible = new Set<(problem: Problem) => void>();
  #connection: Connection | undefined;
  #stopped: Problem | undefined;
  #activity: 'none' | 'calling' | 'committing' = 'none';

  private constructor(pool: ConnectionPool) {
    this.#pool = pool;
  }

  static async run<T>(pool: ConnectionPool, terms: LeaseTerms, work: (lease: Lease) => Promise<T>): Promise<T> {
    const { timeoutMs, cancellation } = terms;
    if (cancellation?.cancelled) throw failure('cancelled');
    const lease = new Lease(pool);
    const timer = timeoutMs === undefined ? undefined : setTimeout(() => lease.#expire(timeoutMs), timeoutMs);
    if (cancellation) cancellation.onCancel = () => lease.#cancel();
    try {
      return await lease.#serve(work);
    } finally {
      clearTimeout(timer);
      if (cancellation) cancellation.onCancel = undefined;
    }
  }

  /** Runs work with a second session, whose lease is stopped when this one is. */
  alongside<T>(pool: ConnectionPool, work: (second: Lease) => Promise<T>): Promise<T> {
    const cancellation = new Cancellation();
    if (this.#stopped) cancellation.cancel();
    this.#interruptible.add(() => cancellation.cancel());
    let working: Promise<unknown> | undefined;
    const start = (second: Lease): Promise<T> => {
      const started = work(second);
      working = started;
      return started;
    };
    // A stopped lease does not wait for its work, which may still be using this lease's session.
    return Lease.run(pool, { cancellation }, start).finally(() => working?.catch(ignore));
  }

  /** Every round trip goes through here, also those of result sets and LOBs. */
  async call<T>(roundTrip: (connection: Connection) => Promise<T>): Promise<T> {
    if (this.#stopped) throw this.#stopped;
    if (!this.#connection) throw new Error('The transaction has ended.');
    this.#activity = 'calling';
    try {
      return await roundTrip(this.#connection);
    } catch (error) {
      throw toProblem(error);
    } finally {
      this.#activity = 'none';
    }
  }

  execute<T>(sql: string, binds: BindParameters = {}, options: ExecuteOptions = {}): Promise<Result<T>> {
    return this.call((connection) => connection.execute<T>(sql, binds, options));
  }

  /** A round trip of its own: with `autoCommit`, a block that ended just after its timeout would still be saved. */
  commit(): Promise<void> {
    return this.call(async (connection) => {
      this.#activity = 'committing';
      await connection.commit().catch((error) => {
        throw toProblem(error).code === 'database-unavailable' ? commitInDoubt(error) : error;
      });
    });
  }

  /** Undoes all since a savepoint. False when a commit, perhaps deep in a package, has put that out of reach. */
  async undoTo(savepoint: string): Promise<boolean> {
    try {
      await this.execute(`rollback to savepoint ${savepoint}`);
      return true;
    } catch (error) {
      if (errorCode(error) === 'ORA-01086') return false;
      throw error;
    }
  }

  async deliver<Piece>(sink: Sink<Piece>, piece: Piece): Promise<void> {
    if (this.#stopped) throw this.#stopped;
    const taken = sink(piece);
    if (taken) await this.#unlessStopped(taken);
  }

  async #serve<T>(work: (lease: Lease) => Promise<T>): Promise<T> {
    let working: Promise<T> | undefined;
    const waiter = { resolve: ignore, reject: ignore } as Waiter;
    const granted = new Promise<void>((resolve, reject) => {
      waiter.reject = reject;
      waiter.resolve = (connection) => {
        this.#connection = connection;
        resolve();
      };
    });
    try {
      this.#pool.request(waiter);
      await this.#unlessStopped(granted);
      working = work(this);
      return await this.#unlessStopped(working);
    } finally {
      this.#pool.withdraw(waiter);
      this.#giveBack(working);
    }
  }

  #giveBack(working: Promise<unknown> | undefined): void {
    const connection = this.#connection;
    this.#connection = undefined;
    if (!connection) return;
    if (working && (this.#stopped || !this.reusable)) this.#pool.discard(connection, working);
    else this.#pool.release(connection);
  }

  #unlessStopped<T>(pending: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#stopped) reject(this.#stopped);
      this.#interruptible.add(reject);
      pending.then(resolve, reject).then(() => this.#interruptible.delete(reject));
    });
  }

  #expire(timeoutMs: number): void {
    const silence = new Error(`Oracle did not answer within ${timeoutMs} ms`);
    if (this.#activity === 'committing') this.#stop(commitInDoubt(silence));
    else this.#stop(failure(this.#pool.status().open === 0 ? 'database-unavailable' : 'handler-timeout', silence));
  }

  /** A commit that has been sent is left to finish, so that its outcome is known. */
  #cancel(): void {
    if (this.#activity !== 'committing') this.#stop(failure('cancelled'));
  }

  #stop(problem: Problem): void {
    if (this.#stopped) return;
    this.#stopped = problem;
    if (this.#activity === 'calling') this.#connection?.break().catch(ignore);
    for (const interrupt of this.#interruptible) interrupt(problem);
  }
}
