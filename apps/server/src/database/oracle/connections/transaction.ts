import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../../../problems/problem.ts';
import type { TransactionOptions } from '../../database.ts';
import { failure } from '../../failures.ts';
import type { Ledger } from '../../ledger.ts';
import { errorCode } from '../oracle-errors.ts';
import { ignore } from '../time-limit.ts';
import type { ConnectionPool } from './connection-pool.ts';
import type { Lease } from './lease.ts';
import { takeLock } from './locks.ts';
import { RESET_PACKAGES } from './session-state.ts';

/** Oracle also reports a lost race when an index block splits or a table gets its first row. */
const ATTEMPTS = 5;
/** A savepoint, which any COMMIT or ROLLBACK takes away. */
export const START = 'rowgate_transaction';
const TRIAL = 'rowgate_trial';

/** A snapshot cannot read a table that was altered in the last few seconds: ORA-01466. */
const AFTER_DDL_MS = 1000;

const BEGIN = `savepoint ${START}`;
/** A writer who took no lock then makes the work run again, instead of being overwritten. */
const BEGIN_ISOLATED = `begin set transaction isolation level serializable; savepoint ${START}; end;`;

/** A transaction and what has been run in it. */
export interface Work {
  readonly lease: Lease;
  readonly ledger: Ledger;
  forbidsCommits: boolean;
  /** Goes back to `START` after a failure. Where nothing can have been committed, it says so in the ledger. */
  undo(): Promise<void>;
}

/**
 * Whatever is not committed here is rolled back when the session is cleaned or closed. A lock is held by a second
 * session, from `guards`: the snapshot must be taken after the wait for it, and a handler's COMMIT must not release it.
 */
export function inTransaction<T>(
  work: Work,
  guards: ConnectionPool,
  { lock, rollback }: TransactionOptions,
  run: () => Promise<T>,
): Promise<T> {
  const transact = (begin: string): Promise<T> =>
    (rollback ? unsaved : saved)(work, () => untilUnopposed(work, begin, ATTEMPTS, run));
  if (lock === undefined) return transact(BEGIN);
  return work.lease.alongside(guards, async (guard) => {
    await takeLock(guard, lock);
    return transact(BEGIN_ISOLATED);
  });
}

/** A block that is a transaction by itself, and is never run again. */
export function alone<T>(work: Work, run: () => Promise<T>): Promise<T> {
  return saved(work, () => untilUnopposed(work, BEGIN, 1, run));
}

/** Runs a block within a transaction, and undoes it, its packages' variables included. */
export function triedOut<T>(work: Work, run: () => Promise<T>): Promise<T> {
  const { lease } = work;
  return withoutCommits(work, async () => {
    await lease.execute(`savepoint ${TRIAL}`);
    const [outcome] = await Promise.allSettled([run()]);
    if (!(await lease.undoTo(TRIAL))) throw failure('handler-failed', new Error('A trial ended its transaction'));
    await lease.execute(RESET_PACKAGES);
    return outcome;
  }).then((outcome) => (outcome.status === 'fulfilled' ? outcome.value : Promise.reject(outcome.reason)));
}

async function saved<T>({ lease, ledger }: Work, run: () => Promise<T>): Promise<T> {
  const result = await run();
  await lease.commit();
  ledger.record(true);
  return result;
}

function unsaved<T>(work: Work, run: () => Promise<T>): Promise<T> {
  return withoutCommits(work, async () => {
    const result = await run();
    await work.lease.call((connection) => connection.rollback());
    return result;
  });
}

/** A commit in a package, which `Statement.commits` cannot see, fails here instead of saving a trial's changes. */
async function withoutCommits<T>(work: Work, run: () => Promise<T>): Promise<T> {
  if (work.forbidsCommits) return run();
  const { lease } = work;
  work.forbidsCommits = true;
  lease.reusable = false;
  await lease.execute('alter session disable commit in procedure');
  const result = await run();
  await lease.execute('alter session enable commit in procedure');
  lease.reusable = true;
  work.forbidsCommits = false;
  return result;
}

async function untilUnopposed<T>(work: Work, begin: string, attempts: number, run: () => Promise<T>): Promise<T> {
  const { lease, ledger } = work;
  for (let attempt = 1; ; attempt++) {
    await lease.execute(begin);
    try {
      return await run();
    } catch (error) {
      // If this fails the doubt stays, and the first error is the one to report.
      await work.undo().catch(ignore);
      const lostRace = error instanceof Problem && error.code === 'write-conflict';
      if (!lostRace || attempt === attempts || ledger.saved) throw error;
      await lease.call((connection) => connection.rollback());
      await lease.execute(RESET_PACKAGES);
      if (errorCode(error) === 'ORA-01466') await sleep(AFTER_DDL_MS);
    }
  }
}
