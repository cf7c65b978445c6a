import type { Connection } from '../wire/connection.ts';
import { TextResult } from '../wire/receiver.ts';
import type { Command } from '../wire/statement-cache.ts';

/** Gives whether the session has temporary tables. */
const UNLOCK_AND_LOOK = `select exists (
  select from pg_catalog.pg_depend
  where refclassid = 'pg_catalog.pg_namespace'::regclass and refobjid = pg_catalog.pg_my_temp_schema()
    and classid = 'pg_catalog.pg_class'::regclass
), pg_catalog.pg_advisory_unlock_all()`;

/** What `discard all` does, but for the prepared statements and their plans. */
const RESET: readonly Command[] = [
  'reset role',
  'reset all',
  'close all',
  'unlisten *',
  'discard sequences',
  UNLOCK_AND_LOOK,
].map((sql) => ({ sql }));

/** Leaves nothing of one caller for the next. */
export async function resetSession(connection: Connection): Promise<void> {
  const result = new TextResult();
  await connection.run(RESET, result);
  if (result.rows[0]?.[0] !== 't') return;
  await connection.runText('discard temp');
  // Temporary routines went with the tables.
  connection.installed = new WeakSet();
}
