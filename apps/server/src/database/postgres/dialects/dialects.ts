import type { Dialect } from '@rowgate/core';
import pg from 'pg';
import { UserError } from '../../../problems/user-error.ts';
import type { SessionSettings } from '../connections/session-settings.ts';
import { explain } from '../errors.ts';
import type { DialectSupport, Query, Translator } from '../translator.ts';
import { nativeDialect } from './native/native-dialect.ts';
import { oracleDialect } from './oracle/oracle-dialect.ts';

export const DIALECTS: Readonly<Record<Dialect, DialectSupport>> = { oracle: oracleDialect, postgres: nativeDialect };

export type Translators = Readonly<Record<Dialect, Translator>>;

export const WITHOUT_SCHEMA: Translators = {
  oracle: DIALECTS.oracle.withoutSchema,
  postgres: DIALECTS.postgres.withoutSchema,
};

const OLDEST_SERVER = 15;

export async function readTranslators(query: Query): Promise<Translators> {
  return { oracle: await DIALECTS.oracle.withSchema(query), postgres: await DIALECTS.postgres.withSchema(query) };
}

/** A name in the settings is read as SQL reads it: in any letter case unless it is quoted. */
function schemaName(setting: string): string {
  return /^"(.+)"$/.exec(setting)?.[1] ?? setting.toLowerCase();
}

/** Both dialects share the connections, so each gets the settings of all. */
export function sessionSettings(schema: string | undefined): SessionSettings {
  const path = schema === undefined ? {} : { search_path: `${pg.escapeIdentifier(schemaName(schema))},public` };
  return Object.assign(path, ...Object.values(DIALECTS).map((dialect) => dialect.sessionSettings?.(schema)));
}

/** Creates what is missing, so a role that may create nothing can use a database that another has set up. */
export async function setUpDatabase(query: Query, schema: string | undefined): Promise<void> {
  const [server] = await query(`select current_setting('server_version_num')::int / 10000 as major`);
  if (Number(server?.major) < OLDEST_SERVER) {
    throw new UserError(`Rowgate needs PostgreSQL ${OLDEST_SERVER} or later, and the database runs ${server?.major}.`);
  }
  try {
    await query(`begin; select pg_advisory_xact_lock(hashtextextended('rowgate.setup', 0))`);
    if (await createSchema(query, 'rowgate')) await query('grant usage on schema rowgate to public');
    if (schema !== undefined) await createSchema(query, schemaName(schema));
    for (const dialect of Object.values(DIALECTS)) await dialect.install?.(query);
    await query('commit');
  } catch (cause) {
    if (!(cause instanceof pg.DatabaseError)) throw cause;
    const advice = cause.code === '42501' ? '. Grant the role CREATE on the database, or run once as its owner.' : '';
    throw new UserError(`Cannot set up the database: ${explain(cause)}${advice}`, { cause });
  }
}

async function createSchema(query: Query, name: string): Promise<boolean> {
  if ((await query('select 1 from pg_namespace where nspname = $1', [name])).length > 0) return false;
  await query(`create schema ${pg.escapeIdentifier(name)}`);
  return true;
}
