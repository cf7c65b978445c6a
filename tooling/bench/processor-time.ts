import { readdirSync, readFileSync } from 'node:fs';
import type { Pool } from 'pg';

/** Milliseconds that a process has spent on a processor, which other work on the machine hardly changes. */
export function processorMs(pid: number): number {
  try {
    const ofThread = (thread: string): number =>
      Number.parseInt(readFileSync(`/proc/${pid}/task/${thread}/schedstat`, 'utf8'), 10);
    return readdirSync(`/proc/${pid}/task`).reduce((sum, thread) => sum + ofThread(thread), 0) / 1e6;
  } catch {
    // It has ended.
    return 0;
  }
}

/** What the database's sessions spend on some work. */
export async function databaseTime<T>(database: Pool, work: () => Promise<T>): Promise<{ result: T; ms: number }> {
  const sessions = async (): Promise<Map<number, number>> => {
    const { rows } = await database.query(`select pid from pg_stat_activity where datname = current_database()`);
    return new Map(rows.map(({ pid }) => [pid, processorMs(pid)]));
  };
  const before = await sessions();
  const result = await work();
  const spent = [...(await sessions())].map(([pid, ms]) => Math.max(0, ms - (before.get(pid) ?? 0)));
  return { result, ms: spent.reduce((sum, ms) => sum + ms, 0) };
}
