import { setTimeout as sleep } from 'node:timers/promises';
import { Problem } from '../../../problems/problem.ts';
import type { TransactionOptions } from '../../database.ts';
import { errorCode } from '../oracle-errors.ts';
import type { ConnectionPool } from './connection-pool.ts';
import type { Lease } from './lease.ts';
import { takeLock } from './locks.ts';
import { RESET_PACKAGES } from './session-state.ts';

/** Oracle also reports a lost race when an index block splits or a table gets its first row. */
const ATTEMPTS = 5;
const START = 'rowgate_transaction';

/** A snapshot cannot read a table that was altered in the last few seconds: ORA-01466. */
const AFTER_DDL_MS = 1000;

const BEGIN = `savepoint ${START}`;
/** A writer who took no lock then makes the work run again, instead of being overwritten. */
const BEGIN_ISOLATED = `begin set transaction isolation level serializable; savepoint ${START}; end;`;

/**
 * Whatever is not committed here is rolled back when the session is cleaned or closed. A lock is held by a second
 * session, from `guards`: the snapshot must be taken after the wait for it, and a handler's COMMIT must not release it.
 */
export function inTransaction<T>(
  lease: Lease,
  guards: ConnectionPool,
  { lock, rollback }: TransactionOptions,
  work: () => Promise<T>,
): Promise<T> {
  const transact = (begin: string): Promise<T> =>
    (rollback ? unsaved : saved)(lease, () => untilUnopposed(lease, begin, work));
  if (lock === undefined) return transact(BEGIN);
  return lease.alongside(guards, async (guard) => {
    await takeLock(guard, lock);
    return transact(BEGIN_ISOLATED);
  });
}

export async function saved<T>(lease: Lease, work: () => Promise<T>): Promise<T> {
  const result = await work();
  await lease.commit();
  return result;
}

/** A commit in a package, which `Statement.commits` cannot see, fails here instead of saving a trial's changes. */
async function unsaved<T>(lease: Lease, work: () => Promise<T>): Promise<T> {
  lease.reusable = false;
  await lease.execute('alter session disable commit in procedure');
  const result = await work();
  await lease.call((connection) => connection.rollback());
  await lease.execute('alter session enable commit in procedure');
  lease.reusable = true;
  return result;
}

async function untilUnopposed<T>(lease: Lease, begin: string, work: () => Promise<T>): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    await lease.execute(begin);
    try {
      return await work();
    } catch (error) {
      const lostRace = error instanceof Problem && error.code === 'write-conflict';
      if (!lostRace || attempt === ATTEMPTS || !(await lease.undoTo(START))) throw error;
      await lease.call((connection) => connection.rollback());
      await lease.execute(RESET_PACKAGES);
      if (errorCode(error) === 'ORA-01466') await sleep(AFTER_DDL_MS);
    }
  }
}
