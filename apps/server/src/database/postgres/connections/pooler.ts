import type { Connection } from '../wire/connection.ts';
import { queryOn } from './queries.ts';

/** How long a pooler lets a client keep its backend. */
export type PoolerMode = 'session' | 'transaction';

/** On a busy pooler, other clients may take a free backend between two of our looks. */
const LOOKS = 5;

/**
 * No pooler tells its mode to an ordinary client. In session mode two clients keep two backends; in transaction mode
 * they take turns on the same one, or wander.
 */
export async function findPoolerMode(first: Connection, second: Connection): Promise<PoolerMode> {
  const owners = new Map<string, Connection>();
  for (let look = 0; look < LOOKS; look++) {
    for (const connection of [first, second]) {
      const [row] = await queryOn(connection)('select pg_catalog.pg_backend_pid() as backend');
      const backend = row?.backend ?? '';
      if (!owners.has(backend)) owners.set(backend, connection);
      if (owners.get(backend) !== connection || owners.size > 2) return 'transaction';
    }
  }
  return 'session';
}

/** Whether a sign-in failed because a pooler takes no settings in the start-up message. */
export function refusesOptions(error: unknown): boolean {
  const { code = '', message = '' } = error as { code?: string; message?: string };
  return ['08P01', '0A000'].includes(code) && /option|parameter/i.test(message);
}
