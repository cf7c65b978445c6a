// What callers of ORDS rely on, and the faults that users of such tools report.
import { expect, test } from 'vitest';
import { callAdmin } from '../support/admin.ts';
import { serveProcess } from '../support/command.ts';
import { useServer } from '../support/server.ts';
import { block, byUri, out, post, postJson } from '../support/templates.ts';

const typed = (type, source) => ({ type, source });
const item = (source) => typed('single-query', source);
const ords = (templates) =>
  byUri(
    Object.fromEntries(Object.entries(templates).map(([uri, fields]) => [uri, { compatibility: 'ords', ...fields }])),
  );

const server = useServer({
  sql: `create table facts (id number primary key, seen date, exact timestamp, doc json, checked clob check (checked is json));
    insert into facts values (8200357849092798618, date '2024-03-31', timestamp '2024-03-31 01:30:00', '{"a":[1]}', '{"b":2}');
    create table tokens (token varchar2(9));
    insert into tokens values ('once');`,
  templates: ords({
    'twice/:id': { POST: block(`begin htp.prn(:id || :body_text || :id || :body_text); end;`) },
    printed: { GET: block(`begin for i in 1 .. 100 loop htp.prn(rpad('é', 1000, 'x')); end loop; end;`) },
    returned: {
      GET: block(
        `declare c clob; begin for i in 1 .. 100 loop c := c || rpad('x', 1000, 'x'); end loop; :big := c; end;`,
        out('big'),
      ),
    },
    'words/:as/:date/{user-id}': { GET: item('select :as a, :date d, {user-id} u from dual') },
    facts: {
      GET: item('select id, seen, exact, doc, checked from facts'),
      POST: block('begin select id into :found from facts where id = :id; end;', out('found', 'long')),
      PUT: block(
        'begin update facts set seen = :seen where seen = :seen; :n := sql%rowcount; end;',
        out('n', 'integer'),
      ),
    },
    sheet: { GET: typed('csv', `select 'a\\"b' || chr(10) || 'c' "x\\,y" from dual`) },
    spend: { GET: block(`begin delete from tokens; :spent := sql%rowcount; end;`, out('spent', 'integer')) },
    limited: { GET: typed('collection', 'select :limit n from dual') },
    'optional/:id?': { GET: item('select :id id from dual') },
    'eager/:rest*': { GET: item('select :rest rest from dual') },
    'pair/:a,b': { GET: item('select :a a, :b b from dual') },
    'glob/*': { GET: item('select 1 n from dual') },
    'echo/:id': { PUT: block('begin :id := :id + 1; end;', { ...out('id', 'integer'), access: 'inout' }) },
    paged: { GET: { ...block(`begin htp.prn(:fetch_offset || ' ' || :fetch_size); end;`), pageSize: 4 } },
    undeclared: { POST: block(`begin :note := 'kept to itself'; htp.prn(:note); end;`) },
    missing: { GET: block('declare n number; begin select 1 into n from dual where 1 = 0; end;') },
  }),
});

test('a bind may be used twice', async () => {
  expect(await server.text('twice/7', post('é'))).toBe('7é7é');
});

test('more than 32 KB arrives, printed or returned', async () => {
  expect(await server.text('printed')).toBe('é'.padEnd(1000, 'x').repeat(100));
  expect(await server.json('returned')).toEqual({ big: 'x'.repeat(100_000) });
});

test('a bind may have a reserved word or a hyphen for its name', async () => {
  expect(await server.json('words/1/2/3/4')).toEqual({ a: '1', d: '2', u: '3/4' });
});

const FACTS =
  '{"id":8200357849092798618,"seen":"2024-03-31T00:00:00Z","exact":"2024-03-31T01:30:00Z","doc":{"a":[1]},"checked":{"b":2}}';
const compact = (json) => json.replaceAll(' ', '');

test('numbers keep every digit, and JSON columns are nested', async () => {
  expect(compact(await server.text('facts'))).toBe(FACTS);
  expect(await server.text('facts', postJson('{"id":8200357849092798618}'))).toBe('{"found":8200357849092798618}');
});

test('dates are the same, in and out, where the server has another time zone', async () => {
  const env = { TZ: 'America/St_Johns', ROWGATE_DATABASE_URL: server.databaseUrl };
  const abroad = await serveProcess(server.dir, ['--data', `${server.dir}/abroad`], { env });
  try {
    await expect.poll(async () => compact(await abroad.text('facts'))).toBe(FACTS);
    expect(await abroad.json('facts', { ...postJson('{"seen":"2024-03-31T02:00:00+02:00"}'), method: 'PUT' })).toEqual({
      n: 1,
    });
  } finally {
    await abroad.stop();
  }
});

test('CSV follows RFC 4180, in its heading too', async () => {
  expect(await server.text('sheet')).toBe('"x\\,y"\r\n"a\\""b\nc"\r\n');
});

test('HEAD spends no one-time token', async () => {
  expect(await server.status('spend', { method: 'HEAD' })).toBe(200);
  expect([await server.json('spend'), await server.json('spend')]).toEqual([{ spent: 1 }, { spent: 0 }]);
});

test('a parameter named limit gets a warning on load', () => {
  expect(server.logged.join('')).toContain('?limit= also pages or filters this handler');
});

test.each([
  ['optional/', { id: null }],
  ['optional/5', { id: '5' }],
  ['eager/a/b/', { rest: 'a/b/' }],
  ['pair/1,2', { a: '1', b: '2' }],
  ['pair/,2%2C3', { a: null, b: '2,3' }],
  ['glob/', { n: 1 }],
  ['glob/a/b', { n: 1 }],
])('the route pattern of %s', async (uri, row) => expect(await server.json(uri)).toEqual(row));

test('a block may set any bind, and answers those that are declared', async () => {
  expect(await server.json('echo/4', { method: 'PUT' })).toEqual({ id: 5 });
  expect(await server.text('undeclared', post())).toBe('kept to itself');
});

test('a block can do its own paging', async () => {
  expect(await server.text('paged?offset=8')).toBe('8 5');
});

test('NO_DATA_FOUND is an error like any other', async () => {
  expect(await server.json('missing')).toMatchObject({ status: 555, reason: 'no-data' });
});

test("the admin's import keeps a template that has the id it would take, and says what lacks a table", async () => {
  const script = `exec ords.define_service('m', 'facts', '4', p_source => 'select * from nowhere')`;
  const { body } = await callAdmin(server.url, 'POST import', Buffer.from(script));
  expect(body.handlers).toEqual([
    { id: 'facts-4-2', method: 'GET', uri: 'facts/4', outcome: 'attention', reason: expect.stringMatching(/nowhere/i) },
  ]);
  expect(body.notes.join('\n')).toMatch(/Your database lacks tables/);
  expect([await server.status('facts'), await server.status('facts/4')]).toEqual([200, 500]);
});

test('a script that lacks its privilege does not open what an earlier import protected', async () => {
  const service = (word) => `exec ords.define_service('s', 'safe', '.', p_source => 'select 1 ${word} from dual')\n`;
  await callAdmin(server.url, 'POST import', Buffer.from(`${service('a')}exec ords.set_module_privilege('s', 'p')`));
  const { body } = await callAdmin(server.url, 'POST import', Buffer.from(service('b')));
  expect([body.templates[0].change, await server.status('safe/')]).toEqual(['changed', 401]);
});
