import { applyLoad, type Load, type LoadResult } from './load.ts';
import { databaseTime } from './processor-time.ts';
import { median, whole } from './report.ts';
import type { Server } from './servers.ts';
import type { Stage } from './workloads/workload.ts';

export interface Entrant {
  readonly name: string;
  readonly server: Server;
  readonly load: Load;
}

/** With the microseconds of processor time that a request took. */
interface Round extends LoadResult {
  readonly inServer: number;
  readonly inDatabase: number;
}

const WARM_UP_SECONDS = 3;

async function runRound({ server, load }: Entrant, { database, seconds }: Stage): Promise<Round> {
  const before = server.processorMs();
  const { result, ms } = await databaseTime(database, () => applyLoad(server.url, load, seconds));
  const each = (total: number): number => (1000 * total) / result.requests;
  return { ...result, inServer: each(server.processorMs() - before), inDatabase: each(ms) };
}

/**
 * Loads the entrants in turn, round after round, so that a change in the machine's mood falls on them all. Gives a
 * table of medians, with the first entrant's speed as a multiple of each other's.
 */
export async function race(entrants: readonly Entrant[], stage: Stage): Promise<string[][]> {
  for (const { server, load } of entrants) await applyLoad(server.url, load, WARM_UP_SECONDS);
  const runs = entrants.map((entrant) => ({ ...entrant, results: [] as Round[] }));
  for (let round = 0; round < stage.rounds; round++) {
    for (const run of round % 2 ? runs.toReversed() : runs) run.results.push(await runRound(run, stage));
  }

  const speeds = runs.map(({ results }) => results.map(({ perSecond }) => perSecond));
  const rows = runs.map(({ name, server, results }, index) => {
    const own = speeds[index] ?? [];
    return [
      name,
      whole(median(own)),
      `${whole(Math.min(...own))} to ${whole(Math.max(...own))}`,
      median(results.map(({ p99Ms }) => p99Ms)).toFixed(1),
      whole(median(results.map(({ inServer }) => inServer))),
      whole(median(results.map(({ inDatabase }) => inDatabase))),
      whole(server.memory().peak),
      index === 0 ? '' : `${(median(speeds[0] ?? []) / median(own)).toFixed(2)}x`,
    ];
  });
  return [
    ['Server', 'Requests/s', 'Range', 'p99 ms', 'Server µs', 'Database µs', 'Peak MB', 'First row against it'],
    ...rows,
  ];
}
