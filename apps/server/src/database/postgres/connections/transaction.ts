import { setTimeout as sleep } from 'node:timers/promises';
import type { TransactionOptions } from '../../database.ts';
import { Ledger } from '../../ledger.ts';
import { lostRace } from '../errors.ts';
import type { Connection } from '../wire/connection.ts';
import { BEGIN_ISOLATED, type Boundaries, DEFERRED, ISOLATED } from './boundaries.ts';
import { commitAll, commitSoFar } from './commits.ts';
import { endInterruption } from './lease.ts';

/** The session's, since it must be held before the transaction begins. Resetting the session releases it. */
const LOCK = 'select pg_catalog.pg_advisory_lock(pg_catalog.hashtextextended($1, 0))';
const MOST_ATTEMPTS = 6;

/** A transaction as the blocks within it find it. */
export interface Work {
  readonly connection: Connection;
  boundaries: Boundaries;
  ledger?: Ledger | undefined;
  /** A block has asked to commit changes, and that has been put off to the end. */
  owesCommit?: boolean;
}

class CommitCannotWait extends Error {}

/**
 * Putting commits off keeps all the work under one snapshot, and nobody can tell but an autonomous transaction. So the
 * first of those makes commits real. If one has been put off already, nothing is saved yet, and the work starts again.
 */
export function stopDeferring(work: Work): void {
  if (work.boundaries !== DEFERRED) return;
  work.boundaries = ISOLATED;
  if (work.owesCommit) throw new CommitCannotWait();
}

/**
 * A locked transaction reads one snapshot, taken once it has the lock. If a writer that takes no lock changes what it
 * read and then writes, PostgreSQL refuses the write and the work starts again, unless any of it has been saved.
 */
export async function runTransaction<T>(
  work: Work,
  { lock, rollback, ledger = new Ledger() }: TransactionOptions,
  run: () => Promise<T>,
): Promise<T> {
  const { connection } = work;
  work.ledger = ledger;
  if (lock !== undefined) await connection.run([{ sql: LOCK, values: [JSON.stringify(lock)] }]);
  for (let attempt = 1; ; attempt++) {
    work.owesCommit = false;
    await connection.runText(lock === undefined ? DEFERRED.begin : BEGIN_ISOLATED);
    try {
      const result = await run();
      if (rollback) await connection.runText('set constraints all immediate; rollback');
      // Releasing fails in an aborted transaction, where a bare COMMIT would roll back and report success.
      else await commitAll(connection, ledger, () => connection.runText(`${DEFERRED.commit}; commit`));
      return result;
    } catch (error) {
      const restarts = error instanceof CommitCannotWait;
      await undo(work, work.owesCommit && !rollback && !restarts && !lostRace(error));
      if (!restarts && (!lostRace(error) || ledger.saved || attempt >= MOST_ATTEMPTS)) throw error;
    }
    await sleep(Math.random() * 2 ** attempt);
  }
}

/** What a block committed before it failed is kept, as it would have been outside this transaction. */
async function undo({ connection, ledger }: Work, keepCommitted: boolean): Promise<void> {
  const { interruption } = connection;
  try {
    await endInterruption(connection);
    if (connection.inTransaction) await connection.runText(keepCommitted ? DEFERRED.rollback : 'rollback');
    if (connection.inTransaction) await commitSoFar(connection, 'commit', ledger);
  } catch {
    connection.close();
  }
  connection.interruption ??= interruption;
}
