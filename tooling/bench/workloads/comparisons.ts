import assert from 'node:assert/strict';
import { type Request, send } from '../load.ts';
import { type Entrant, race } from '../race.ts';
import { type Rival, type Server, startRival, startRowgate } from '../servers.ts';
import type { Stage, Workload } from './workload.ts';

interface Comparison {
  readonly title: string;
  readonly request: Request;
  readonly keys: number;
  readonly connections?: number;
  /** With its own request, where it has other routes. */
  readonly rivals: Partial<Record<Rival, Request | 'same'>>;
  /** Throws unless an answer holds what the database does. */
  readonly check: (answer: Response, key: number, stage: Stage) => Promise<void>;
}

export const ONE_ROW: Request = { path: 'items/#' };
export const MANY_ROWS: Request = { path: 'items?first=#' };
export const INSERT: Request = { path: 'notes', body: '{"text":"A note of an ordinary length, sent as JSON."}' };
export const IMAGE: Request = { path: 'images/1' };

export const oneRow: Workload = compare({
  title: 'One row by key from 100,000',
  request: ONE_ROW,
  keys: 100_000,
  rivals: { plain: 'same', tuned: 'same', platformatic: 'same' },
  check: (answer, key, stage) => checkItems(answer, key, 1, stage),
});

export const manyRows: Workload = compare({
  title: '100 rows',
  request: MANY_ROWS,
  keys: 99_900,
  rivals: { plain: 'same', tuned: 'same', platformatic: { path: 'items?where.id.gte=#&orderby.id=asc&limit=100' } },
  check: (answer, key, stage) => checkItems(answer, key, 100, stage),
});

export const insert: Workload = compare({
  title: 'A PL/SQL insert with an OUT value',
  request: INSERT,
  keys: 1,
  rivals: { plain: 'same', tuned: 'same', platformatic: 'same' },
  async check(answer, _key, { database }) {
    const { id } = (await answer.json()) as { id: unknown };
    const { rows } = await database.query('select text from notes where id = $1', [id]);
    assert.deepEqual(rows, [JSON.parse(INSERT.body ?? '')]);
  },
});

export const image: Workload = compare({
  title: 'A 1 MB image',
  request: IMAGE,
  keys: 1,
  rivals: { plain: 'same' },
  async check(answer, _key, { database }) {
    const { rows } = await database.query('select content from images where id = 1');
    assert.ok(rows[0].content.equals(Buffer.from(await answer.arrayBuffer())), 'The image differs.');
  },
});

export const notModified: Workload = {
  title: '304 for that image by entity tag query',
  async run(stage) {
    const server = await startOnStage(stage);
    const request = { path: 'versioned-images/1' };
    const headers = { 'if-none-match': (await send(server.url, request, 1)).headers.get('etag') ?? '' };
    assert.equal((await send(server.url, request, 1, headers)).status, 304);
    const load = { requests: [request], keys: 1 };
    const entrants = [
      { name: 'Rowgate, 304', server, load: { ...load, headers } },
      { name: 'Rowgate, 200', server: await startOnStage(stage), load },
    ];
    return race(entrants, stage);
  },
};

export function startOnStage({ project, databaseUrl }: Stage): Promise<Server> {
  return startRowgate(project, '--database-url', databaseUrl);
}

export function compare({ title, request, keys, connections, rivals, check }: Comparison): Workload {
  async function run(stage: Stage): Promise<string[][]> {
    const entrants: Entrant[] = [];
    async function enter(name: string, server: Server, own: Request): Promise<void> {
      for (const key of [1, Math.ceil(keys / 3), keys]) await check(await send(server.url, own, key), key, stage);
      entrants.push({ name, server, load: { requests: [own], keys, connections } });
    }
    await enter('Rowgate', await startOnStage(stage), request);
    for (const [name, own] of Object.entries(rivals)) {
      await enter(name, await startRival(name as Rival, stage.databaseUrl), own === 'same' ? request : own);
    }
    return race(entrants, stage);
  }
  return { title, run };
}

/** The servers spell numbers and dates in their own ways, so values are compared, and not text. */
export async function checkItems(answer: Response, first: number, count: number, { database }: Stage): Promise<void> {
  const valuesOf = ({ id, name, category, price, stock, added }: Record<string, unknown>): unknown[] => [
    ...[id, price, stock].map(Number),
    ...[name, category, String(added).slice(0, '2020-01-01T00:00:00'.length)],
  ];
  const select = 'select to_json(items) item from items where id >= $1 order by id limit $2';
  const { rows } = await database.query(select, [first, count]);
  const given = [await answer.json()].flat() as Record<string, unknown>[];
  assert.deepEqual(
    given.map(valuesOf),
    rows.map(({ item }) => valuesOf(item)),
    `${answer.url} gave other data.`,
  );
}
