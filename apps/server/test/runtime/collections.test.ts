import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { byUri, query } from '../support/templates.ts';

const ALL = 'select id, name, born from pets order by id -- in order\n;';
const typed = (type, source = ALL, more = {}) => ({ GET: { type, source, ...more } });
/** Orders with ties, no order, and orders that the text does not end with. */
const WALKS = [
  'select id, kind, size from crates order by kind',
  'select id, kind, size from crates order by mod(id * 7, 4) desc, size',
  'select id, kind, size from crates',
  'select * from crates_by_size',
  'select * from (select id, kind, size from crates order by kind) c',
  'select id, kind, size from crates order by size fetch first 50 rows only',
  'select max(id) id, kind, size from crates group by kind, size, mod(id, 7)',
  'select a.id, b.kind, a.size from crates a join crates b on b.id = a.id',
].map((source) => source.replaceAll('size', 'bulk'));
const walks = WALKS.flatMap((source, index) =>
  ['oracle', 'postgres'].map((dialect) => [`${dialect}${index}`, typed('collection', source, { dialect })]),
);

const server = useServer({
  settings: { limits: { pageSize: 6 } },
  sql: `create table pets (id number primary key, name varchar2(50), born date);
    insert into pets select level, 'pet' || level, date '2024-01-01' + level from dual connect by level <= 6;
    insert into pets values (8200357849092798618, null, null);
    create table crates (id number primary key, kind varchar2(9), bulk number);
    insert into crates select mod(level * 37, 61), 'k' || mod(level, 3), nullif(mod(level, 4), 0) from dual connect by level <= 60;
    create view crates_by_bulk as select * from crates order by bulk;`,
  templates: byUri({
    ...Object.fromEntries(walks),
    ...Object.fromEntries(walks.map(([uri, { GET }]) => [`all/${uri}`, { GET: { ...GET, type: 'query' } }])),
    'own/{id}': typed('item', `select id, 'mine' links, 'b' "_links" from pets where id = {id}`),
    'own-feed/': typed('feed', `select id, 'mine' uri from pets where id = 1`),
    blanks: typed('csv', `select '' a, null b`, { dialect: 'postgres' }),
    'pets/': typed('collection', ALL, { pageSize: 3 }),
    'native/': typed('collection', ALL, { pageSize: 3, dialect: 'postgres' }),
    'pets/{id}': typed('item', 'select id, name from pets where id = {id}'),
    'bare/{id}': typed('single-query', 'select id from pets where id >= {id} order by id'),
    unpaged: typed('collection', ALL, { pageSize: 0 }),
    linked: typed(
      'collection',
      `select id "$.id", 'pets/' || id "$owner", '{"a":[1]}' "{}tags" from pets where id = 1`,
    ),
    older: typed('paged-query', 'select id, id "$uri" from pets order by 1', { pageSize: 3 }),
    'feed/': typed('feed', 'select id, name from pets order by 1', { pageSize: 1 }),
    manual: {
      compatibility: 'ords',
      ...typed(
        'collection',
        'select id from pets order by id offset :fetch_offset rows fetch next :fetch_size rows only',
        { pageSize: 2 },
      ),
    },
    sheet: typed('csv', 'select {text} "a,b", -1 n, null e from dual where {text} is not null'),
    plain: { GET: query('select id, name from pets where id < 3 order by id') },
  }),
});

const linksOf = ({ links }) => Object.fromEntries(links.map(({ rel, href }) => [rel, href.replace(server.url, '')]));

test('a page tells of its neighbours, and keeps the other keys', async () => {
  const page = await server.json('pets/?x=1&offset=3');
  expect(page).toMatchObject({
    items: [{ id: 4 }, { id: 5 }, { id: 6 }],
    hasMore: true,
    limit: 3,
    offset: 3,
    count: 3,
  });
  expect(linksOf(page)).toEqual({
    self: 'pets/?x=1&offset=3',
    first: 'pets/?x=1',
    next: 'pets/?x=1&offset=6',
    prev: 'pets/?x=1',
  });
  expect(await server.text('pets/?offset=6')).toMatch(/^\{"items":\[\{"id":8200357849092798618,.*"hasMore":false/);
  expect(await server.json('pets/?offset=99')).toMatchObject({ items: [], count: 0 });
});

test('a limit is bounded, and page size 0 gives every row', async () => {
  expect(await server.json('pets/?limit=999')).toMatchObject({ limit: 6, count: 6, hasMore: true });
  expect(await server.json('pets/?limit=0')).toMatchObject({ limit: 3 });
  expect(await server.json('pets/?limit=-1')).toMatchObject({ status: 400, parameter: 'limit' });
  expect(await server.json('unpaged')).toMatchObject({ count: 7, hasMore: false });
});

test.each(walks.map(([uri, { GET }]) => [GET.dialect, GET.source, uri]))(
  'pages neither overlap nor skip in the %s dialect: %s',
  async (_dialect, source, uri) => {
    const all = await server.json(`all/${uri}`);
    const ids = (rows) => rows.map(({ id }) => id);
    const keys = fc.uniqueArray(fc.tuple(fc.constantFrom('kind', 'bulk'), fc.constantFrom(1, -1)), {
      selector: ([name]) => name,
    });
    const walk = fc.asyncProperty(keys, fc.integer({ min: 4, max: 6 }), fc.nat(30), async (order, limit, above) => {
      const filter = { ...(above && { id: { $gt: above } }), ...(order[0] && { $orderby: Object.fromEntries(order) }) };
      const seen = [];
      for (let more = true; more; ) {
        const page = await server.json(
          `${uri}?${new URLSearchParams({ q: JSON.stringify(filter), limit, offset: seen.length })}`,
        );
        seen.push(...page.items);
        more = page.hasMore;
      }
      const rank = (value) => (value === null ? 'z' : String(value));
      const asked = (a, b) =>
        order.map(([name, way]) => way * rank(a[name]).localeCompare(rank(b[name]))).find(Boolean) ?? 0;
      const expected = all.filter(({ id }) => id > above).sort(asked);
      expect(ids(seen).sort()).toEqual(ids(expected).sort());
      expect(seen).toEqual(seen.toSorted(asked));
      if (!above && source.includes('order by')) expect(seen).toEqual(expected);
    });
    await fc.assert(walk, {
      seed: 17,
      numRuns: 3,
      examples: [
        [[], 5, 0],
        [[['kind', -1]], 5, 0],
      ],
    });
  },
);

test('a column keeps a name that links would take', async () => {
  expect(await server.json('own/1')).toEqual({ id: 1, links: 'mine', _links: 'b', __links: [expect.anything()] });
  expect((await server.json('own-feed/')).items).toEqual([{ _uri: expect.anything(), id: 1, uri: 'mine' }]);
});

test('CSV tells the empty string from NULL, and an empty page has the headings', async () => {
  expect(await server.text('blanks')).toBe('a,b\r\n"",\r\n');
  expect(await server.text('pets/?offset=99', { headers: { accept: 'text/csv' } })).toBe('id,name,born\r\n');
});

describe.each(['pets/', 'native/'])('filters on %s', (uri) => {
  const filtered = (q) => server.json(`${uri}?${new URLSearchParams({ q, limit: 6 })}`);

  test.each([
    ['{"NAME":"pet2"}', [2]],
    ['{"id":{"$gt":2,"$lte":4}}', [3, 4]],
    ['{"id":{"$between":[null,1.5]}}', [1]],
    ['{"id":8200357849092798619}', []],
    ['{"id":{"$or":[{"$eq":1},{"$eq":5}]}}', [1, 5]],
    ['{"$or":[{"id":1},{"name":{"$like":"%3"}}]}', [1, 3]],
    ['{"name":{"$instr":"ET4"}}', [4]],
    ['{"name":{"$ninstr":"pet"}}', []],
    ['{"name":{"$null":null},"id":{"$lt":9}}', []],
    ['{"born":{"$gte":{"$date":"2024-01-06T00:00:00Z"}}}', [5, 6]],
    ['{"id":{"$lt":3},"$orderby":{"name":"desc"}}', [2, 1]],
    [`{"name":"' or 1=1 --"}`, []],
  ])('%s', async (q, ids) => expect((await filtered(q)).items.map(({ id }) => id)).toEqual(ids));

  test.each([
    ['{"name', /not JSON/],
    ['{"x\\" --":1}', /not a column/],
    ['{"id":{"$in":[1]}}', /operators are/],
    ['{"id":[1,2]}', /list of values/],
    ['{"id":{"$null":"no"}}', /needs null, true or false/],
    ['{"name":{"$date":"2024-01-01"}}', /holds no dates/],
    ['{"id":"abc"}', /must be a number/],
    ['{"$orderby":{"id":"desc; drop"}}', /"asc" or "desc"/],
    [`${'{"$and":['.repeat(30)}${']}'.repeat(30)}`, /levels deep/],
  ])('%s is refused', async (q, detail) => {
    expect(await filtered(q)).toMatchObject({ status: 400, code: 'bad-filter', detail: expect.stringMatching(detail) });
  });
});

test('an item is the first row, or 404', async () => {
  expect(await server.json('pets/2')).toEqual({
    id: 2,
    name: 'pet2',
    links: [{ rel: 'collection', href: `${server.url}pets/` }],
  });
  expect(await server.json('bare/2')).toEqual({ id: 2 });
  expect(await server.status('pets/99')).toBe(404);
});

test('link columns and embedded JSON', async () => {
  const [item] = (await server.json('linked')).items;
  expect([Object.keys(item), item.tags, linksOf(item)]).toEqual([
    ['tags', 'links'],
    { a: [1] },
    { self: 'linked/1', owner: 'pets/1' },
  ]);
});

test('the older shapes count pages', async () => {
  const ref = (uri) => ({ $ref: server.url + uri });
  const { items, ...links } = await server.json('older?page=1');
  expect([items[0], links]).toEqual([
    { uri: ref('4'), id: 4 },
    { first: ref('older'), next: ref('older?page=2'), prev: ref('older') },
  ]);
  expect((await server.json('feed/')).items).toEqual([{ uri: ref('feed/1'), id: 1, name: 'pet1' }]);
});

test('a query may do its own paging', async () => {
  expect(await server.json('manual?offset=2')).toMatchObject({ items: [{ id: 3 }, { id: 4 }], hasMore: true });
  expect(await server.status('manual?q={"id":1}')).toBe(400);
});

test.each([
  ['a\\"b\r\nc', '"a\\""b\r\nc",-1,\r\n'],
  ['=1+1', "'=1+1,-1,\r\n"],
  ['', ''],
])('CSV of %j', async (text, rows) => {
  expect(await server.text(`sheet?${new URLSearchParams({ text })}`)).toBe(`"a,b",n,e\r\n${rows}`);
});

test('queries and pages also come as CSV and NDJSON', async () => {
  expect(await server.text('plain', { headers: { accept: 'text/csv' } })).toBe('id,name\r\n1,pet1\r\n2,pet2\r\n');
  expect(await server.text('linked', { headers: { accept: 'text/csv' } })).toMatch(
    /^\$\.id,\$owner,\{\}tags\r\n1,pets\/1,/,
  );
  const response = await server.fetch('pets/?limit=1', { headers: { accept: 'application/x-ndjson' } });
  expect(await response.text()).toBe('{"id":1,"name":"pet1","born":"2024-01-02T00:00:00Z"}\n');
  expect(response.headers.get('link')).toContain(`<${server.url}pets/?limit=1&offset=1>; rel="next"`);
});
