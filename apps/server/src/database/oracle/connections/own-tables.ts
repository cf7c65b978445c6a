import { Problem } from '../../../problems/problem.ts';
import { errorCode, errorText } from '../oracle-errors.ts';
import type { Lease } from './lease.ts';

/** The driver's tables, in the default schema. docs/oracle.md gives them for users who may not create tables. */
export const OWN_TABLES = {
  rowgate_locks: 'create table rowgate_locks (name varchar2(64) primary key)',
  rowgate_migrations: `create table rowgate_migrations (
  name varchar2(255 char) primary key,
  format_version number(4) not null,
  checksum varchar2(64) not null,
  applied_at timestamp with time zone default systimestamp not null
)`,
} as const;

/** Runs the first statement of a transaction, creating the table that it needs if this is the first use. */
export async function withOwnTable<T>(lease: Lease, table: keyof typeof OWN_TABLES, use: () => Promise<T>): Promise<T> {
  try {
    return await use();
  } catch (error) {
    if (errorCode(error) !== 'ORA-00942') throw error;
  }
  await lease.execute(OWN_TABLES[table]).catch((error: Problem) => {
    // Another server has just created it.
    if (errorCode(error) === 'ORA-00955') return;
    if (error.code !== 'handler-failed') throw error;
    const detail = `The table ${table} is missing, and cannot be created (${errorCode(error) ?? errorText(error)}).`;
    throw new Problem('handler-failed', `${detail} See docs/oracle.md.`, { cause: error.cause });
  });
  return use();
}
