import { randomInt } from 'node:crypto';
import type { Connection } from '../wire/connection.ts';

/** Most autonomous routines have ended by then, and cost nothing more. */
const PATIENCE_MS = 100;

/** To be called once the routine's connection is closed. Resolves when the caller's is free again. */
export type EndWait = () => Promise<void>;

/**
 * A caller waits for its autonomous routine in this process, where PostgreSQL cannot see it. So if the routine needs a
 * lock that the caller holds, no deadlock is found. This makes the wait one for a lock that the routine's connection
 * holds until it closes. PostgreSQL then fails the routine's statement, as Oracle does with ORA-00060.
 */
export async function beginAwaited(routine: Connection, begin: string, caller: Connection): Promise<EndWait> {
  const key = `${randomInt(2 ** 31)}, ${randomInt(2 ** 31)}`;
  await routine.runText(`${begin}; select pg_catalog.pg_advisory_lock(${key})`);
  let waiting: Promise<void> | undefined;
  const timer = setTimeout(() => {
    waiting = caller.runText(waitFor(key));
    // A failure is reported when the wait is ended.
    waiting.catch(() => undefined);
  }, PATIENCE_MS);
  return async () => {
    clearTimeout(timer);
    await waiting;
  };
}

/** It starts afresh before its own check for a deadlock is due, so that the routine is the one to fail. */
function waitFor(key: string): string {
  return `do $$ begin loop begin
    perform pg_catalog.set_config('lock_timeout', (setting::int * 3 / 4 + 1)::text, true)
    from pg_catalog.pg_settings where name = 'deadlock_timeout';
    perform pg_catalog.pg_advisory_xact_lock_shared(${key});
    raise sqlstate 'RGEND';
  exception
    when sqlstate 'RGEND' then return;
    when lock_not_available or deadlock_detected then null;
  end; end loop; end $$`;
}
