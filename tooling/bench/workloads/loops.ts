import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { send } from '../load.ts';
import { benchPath } from '../locations.ts';
import { databaseTime } from '../processor-time.ts';
import { median, whole } from '../report.ts';
import { startOnStage } from './comparisons.ts';
import type { Stage, Workload } from './workload.ts';

/** `name` is a function of the package LOOPS. */
type Loop = readonly [title: string, name: string, size: number];

const TWINS: readonly Loop[] = [
  ['An array indexed by integer: fill and sum 100,000', 'integer_array', 100_000],
  ['Building strings: 50,000 pieces', 'build_string', 50_000],
  ['Building a CLOB: 100,000 lines', 'build_clob', 100_000],
  ['Recursion: Fibonacci of 22', 'fibonacci', 22],
  ['Package variables: 20,000 calls that change two', 'package_variables', 20_000],
  ['Row-by-row inserts with a handler: 2,000', 'row_by_row', 2000],
];

/** Each gives its size back. */
const GROWING: readonly Loop[] = [
  ['JSON_ARRAY_T: append objects', 'json_append', 100_000],
  ['JSON_ARRAY_T: get objects', 'json_get', 100_000],
  ['A table indexed by VARCHAR2: fill out of order, and walk', 'text_keys', 100_000],
];

async function translated(url: string, name: string, size: number): Promise<number> {
  const answer = await send(url, { path: `loops/${name}/#`, body: '{}' }, size);
  assert.equal(answer.status, 200, `${name} failed.`);
  return Number(((await answer.json()) as { result: unknown }).result);
}

/** The median of each work's rounds, after one to warm up. They take turns, and must give the same result. */
async function timesOf(works: readonly (() => Promise<number>)[], { database, rounds }: Stage): Promise<number[]> {
  const times = works.map((): number[] => []);
  const results = new Set<number>();
  for (let round = 0; round <= rounds; round++) {
    for (const [index, work] of works.entries()) {
      const { result, ms } = await databaseTime(database, work);
      results.add(result);
      if (round > 0) times[index]?.push(ms);
    }
  }
  assert.equal(results.size, 1, `The results differ: ${[...results].join(', ')}.`);
  return times.map(median);
}

export const loops: Workload = {
  title: 'Database time against the same in hand-written PL/pgSQL',
  async run(stage) {
    const { database } = stage;
    await database.query(readFileSync(benchPath('contenders/by-hand.sql'), 'utf8'));
    const { url } = await startOnStage(stage);
    const rows = [['Work', 'Translated, ms', 'By hand, ms', 'Ratio']];
    for (const [title, name, size] of TWINS) {
      const byHand = async (): Promise<number> =>
        Number((await database.query(`select by_hand.${name}(${size}) result`)).rows[0].result);
      const [own = 0, twin = 0] = await timesOf([() => translated(url, name, size), byHand], stage);
      rows.push([title, own.toFixed(1), twin.toFixed(1), `${(own / twin).toFixed(1)}x`]);
    }
    return rows;
  },
};

export const growth: Workload = {
  title: 'Database time for ten times the items',
  async run(stage) {
    const { url } = await startOnStage(stage);
    const rows = [['Work', '10,000 items, ms', '100,000 items, ms', 'Growth']];
    for (const [title, name, size] of GROWING) {
      const timeOf = async (count: number): Promise<number> => {
        const { result, ms } = await databaseTime(stage.database, () => translated(url, name, count));
        assert.equal(result, count);
        return ms;
      };
      await timeOf(100);
      const [few, many] = [await timeOf(size / 10), await timeOf(size)];
      rows.push([title, whole(few), whole(many), `${(many / few).toFixed(1)}x`]);
    }
    return rows;
  },
};
