import { setTimeout as sleep } from 'node:timers/promises';
import type { TransactionOptions } from '../../database.ts';
import { lostRace } from '../errors.ts';
import type { Connection } from '../wire/connection.ts';
import { DEFERRED, WORK_SAVEPOINT } from './boundaries.ts';
import { endInterruption } from './lease.ts';

/** The session's, since it must be held before the transaction begins. Resetting the session releases it. */
const LOCK = 'select pg_catalog.pg_advisory_lock(pg_catalog.hashtextextended($1, 0))';
const MOST_ATTEMPTS = 6;

/**
 * A locked transaction reads one snapshot, taken once it has the lock. If a writer that takes no lock changes what it
 * read and then writes, PostgreSQL refuses the write and the work starts again.
 */
export async function runTransaction<T>(
  connection: Connection,
  { lock, rollback }: TransactionOptions,
  work: () => Promise<T>,
): Promise<T> {
  if (lock !== undefined) await connection.run([{ sql: LOCK, values: [JSON.stringify(lock)] }]);
  const begin = lock === undefined ? DEFERRED.begin : `begin isolation level repeatable read; ${WORK_SAVEPOINT}`;
  for (let attempt = 1; ; attempt++) {
    await connection.runText(begin);
    try {
      const result = await work();
      // Releasing fails in an aborted transaction, where a bare COMMIT would roll back and report success.
      await connection.runText(rollback ? 'set constraints all immediate; rollback' : `${DEFERRED.commit}; commit`);
      return result;
    } catch (error) {
      const again = lostRace(error) && attempt < MOST_ATTEMPTS;
      await undo(connection, !rollback && !lostRace(error));
      if (!again) throw error;
    }
    await sleep(Math.random() * 2 ** attempt);
  }
}

/** What a block committed before it failed is kept, as it would have been outside this transaction. */
async function undo(connection: Connection, keepCommitted: boolean): Promise<void> {
  const { interruption } = connection;
  try {
    await endInterruption(connection);
    if (connection.inTransaction) await connection.runText(keepCommitted ? `${DEFERRED.rollback}; commit` : 'rollback');
  } catch {
    connection.close();
  }
  connection.interruption ??= interruption;
}
