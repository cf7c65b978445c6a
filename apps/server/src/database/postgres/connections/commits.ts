import type { Ledger } from '../../ledger.ts';
import type { Connection } from '../wire/connection.ts';
import { type Receiver, TextResult } from '../wire/receiver.ts';
import { endInterruption } from './lease.ts';
import { queryOn } from './queries.ts';

/** A transaction gets its id when it first writes. */
const WRITER_ID = 'select pg_catalog.pg_current_xact_id_if_assigned()';

/** Makes the round trip that ends a request's work with a commit, and records what came of it. */
export async function commitAll(
  connection: Connection,
  ledger: Ledger | undefined,
  trip: () => Promise<void>,
): Promise<void> {
  connection.lastTrip = 'unsent';
  try {
    await trip();
  } catch (error) {
    // A statement whose answer could not be kept may have run to its end. Behind a pooler, the commit comes after that.
    const ended = connection.lastTrip as Connection['lastTrip'];
    ledger?.record(ended === 'sent' ? 'unknown' : ended === 'done' && !connection.sharesBackend);
    throw error;
  }
  ledger?.record(true);
}

/** Runs what a COMMIT in the middle of the work stands for, and tells whether the transaction had written anything. */
export async function commitSoFar(connection: Connection, sql: string, ledger: Ledger | undefined): Promise<boolean> {
  const result = new TextResult();
  let committed = false;
  const receiver: Receiver = {
    row: (bytes, start) => result.row(bytes, start),
    completed: (bytes, start, end) => {
      result.completed(bytes, start, end);
      committed ||= result.tag === 'COMMIT' && result.rows.length > 0;
    },
  };
  const statements = sql.split('; ');
  const wrote = (): boolean => result.rows[0]?.[0] !== null;
  connection.lastTrip = 'unsent';
  try {
    await connection.run(
      [WRITER_ID, ...statements].map((text) => ({ sql: text })),
      receiver,
    );
    return wrote();
  } finally {
    const isLost = (connection.lastTrip as Connection['lastTrip']) === 'sent' && statements.includes('commit');
    if (wrote()) ledger?.record(committed ? 'partly' : isLost && 'unknown');
  }
}

/** Asks, after a procedure has failed, whether it had committed. `probe` is the translation's `commitProbe`. */
export async function recordOwnCommits(connection: Connection, probe: string, ledger: Ledger): Promise<void> {
  const { interruption } = connection;
  try {
    await endInterruption(connection);
    const [found] = await queryOn(connection)(probe);
    ledger.record((found?.saved ?? false) as Ledger['saved']);
  } catch {
    ledger.record('unknown');
  }
  connection.interruption ??= interruption;
}
