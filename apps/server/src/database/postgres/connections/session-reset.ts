import type { Connection } from '../wire/connection.ts';
import { TextResult } from '../wire/receiver.ts';

/** What `discard all` does, but for temporary objects and for prepared statements with their plans. */
const RESET: readonly string[] = [
  'reset session authorization',
  'reset role',
  'reset all',
  'close all',
  'unlisten *',
  'discard sequences',
  // After `setseed`, one caller could foretell the next one's `random()`.
  `select pg_catalog.pg_advisory_unlock_all(),
    pg_catalog.setseed(pg_catalog.hashtextextended(pg_catalog.gen_random_uuid()::text, 0) / 2 ^ 63)`,
];

/** Clears a session whole. `discard all` itself cannot run in a transaction, and takes a pooler's statements too. */
export const DISCARD: readonly string[] = [
  ...RESET,
  'discard temp',
  `do $$ declare made text; begin
    for made in select name from pg_catalog.pg_prepared_statements where from_sql loop
      execute pg_catalog.format('deallocate %I', made);
    end loop;
  end $$`,
];

/** Whether there are temporary objects other than the routines made from handlers, and statements made by PREPARE. */
const LEFTOVERS = `select exists (
  select from pg_catalog.pg_depend d
  where refclassid = 'pg_catalog.pg_namespace'::regclass and refobjid = pg_catalog.pg_my_temp_schema()
    and (classid <> 'pg_catalog.pg_proc'::regclass
      or not (select pg_catalog.starts_with(proname, 'block_') from pg_catalog.pg_proc where oid = d.objid))
), exists (select from pg_catalog.pg_prepared_statements where from_sql)`;

/** Leaves nothing of one caller for the next. */
export async function resetSession(connection: Connection): Promise<void> {
  connection.holdsSequences = false;
  if (connection.sharesBackend) return connection.letGo();
  const result = new TextResult();
  await connection.run(
    [...RESET, ...connection.settings, LEFTOVERS].map((sql) => ({ sql })),
    result,
  );
  const [temporary, prepared] = result.rows.at(-1) ?? [];
  if (temporary === 't') {
    await connection.runText('discard temp');
    connection.installed = new WeakSet();
  }
  if (prepared === 't') {
    await connection.runText('deallocate all');
    connection.statements.clear();
  }
}
