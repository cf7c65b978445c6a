import { UserError } from '../problems/user-error.ts';
import type { Database, DatabaseOptions } from './database.ts';
import type { OracleSettings } from './oracle/oracle-settings.ts';
import { PostgresDatabase } from './postgres/postgres-database.ts';

export interface OpenOptions extends DatabaseOptions {
  readonly oracle?: OracleSettings | undefined;
}

export function isPostgresUrl(url: string): boolean {
  return /^\s*postgres(ql)?:\/\//i.test(url);
}

/** Chooses the driver by the URL's scheme, without connecting. A bad URL is a `UserError` that does not repeat it. */
export async function openDatabase(options: OpenOptions): Promise<Database> {
  const url = options.url.trim();
  if (isPostgresUrl(url)) return new PostgresDatabase({ ...options, url });
  if (/^oracle:\/\//i.test(url)) {
    // Only those who use oracledb pay for loading it.
    const { openOracleDatabase } = await import('./oracle/oracle-database.ts');
    return openOracleDatabase({ ...options, url }, options.oracle);
  }
  throw new UserError('The database URL must start with postgres:// or oracle://.');
}
