import { Cancellation } from '../database/cancellation.ts';
import { Ledger } from '../database/ledger.ts';
import type { Lifetime } from '../handlers/exchange.ts';

export function beginLifetime(): Lifetime {
  return { cancellation: new Cancellation(), ledger: new Ledger(), cleanups: [] };
}

/** Stops whatever still runs for a request, and frees what it holds. */
export function endLifetime({ cancellation, cleanups }: Lifetime): void {
  cancellation.cancel();
  for (const cleanup of cleanups.splice(0)) cleanup();
}
