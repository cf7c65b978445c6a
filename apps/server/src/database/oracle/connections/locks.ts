import { createHash } from 'node:crypto';
import { inputBind } from '../values/parameters.ts';
import type { Lease } from './lease.ts';
import { withOwnTable } from './own-tables.ts';

/**
 * Holds a key until the lease ends. DBMS_LOCK needs a grant, and a unique index does not: whoever inserts the same key
 * waits for this row, which is never committed. The session must do nothing else.
 */
export async function takeLock(guard: Lease, key: string): Promise<void> {
  const name = inputBind('string', createHash('sha256').update(key).digest('hex'));
  await withOwnTable(guard, 'rowgate_locks', () =>
    guard.execute('insert into rowgate_locks (name) values (:name)', { name }),
  );
}
