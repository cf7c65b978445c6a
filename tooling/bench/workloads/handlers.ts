import assert from 'node:assert/strict';
import { checkItems, compare, ONE_ROW } from './comparisons.ts';
import type { Stage, Workload } from './workload.ts';

// Handlers as people write them for ORDS, against the best that a port by hand would do.

const PAGE_SIZE = 25;
const QUANTITY = 3;

async function checkPage(answer: Response, first: number, stage: Stage): Promise<void> {
  const { items } = (await answer.json()) as { items: unknown };
  await checkItems(Response.json(items), first, PAGE_SIZE, stage);
}

export const loneCaller: Workload = compare({
  title: 'One row, one connection',
  request: ONE_ROW,
  keys: 100_000,
  connections: 1,
  rivals: { tuned: 'same' },
  check: (answer, key, stage) => checkItems(answer, key, 1, stage),
});

export const collectionPage: Workload = compare({
  title: 'A collection page of 25 rows with NVL and TO_CHAR',
  request: { path: 'catalogue/#' },
  keys: 99_900,
  rivals: { tuned: 'same' },
  check: checkPage,
});

export const jsonLoop: Workload = compare({
  title: 'A package procedure that loops over 25 rows with APEX_JSON, under WHEN OTHERS',
  request: { path: 'listing/#' },
  keys: 99_900,
  rivals: { tuned: 'same' },
  check: checkPage,
});

export const order: Workload = compare({
  title: 'A package procedure that selects, inserts, commits and has a handler',
  request: { path: 'items/#/orders', body: JSON.stringify({ quantity: QUANTITY }) },
  keys: 100_000,
  rivals: { tuned: 'same' },
  async check(answer, key, { database }) {
    assert.equal(answer.status, 201);
    const { id, total } = (await answer.json()) as { id: unknown; total: unknown };
    const saved = `select from orders o join items i on i.id = o.item_id
      where o.id = $1 and i.id = $2 and o.total = $3 and o.total = i.price * ${QUANTITY}`;
    assert.equal((await database.query(saved, [id, key, total])).rowCount, 1, 'The order was not saved.');
  },
});
