import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { block, byUri, header, out, post, postJson, query, STATUS, uriParameter } from '../support/templates.ts';

const AMONG = 'select level id from dual where level in ({id}) connect by level <= 4';
const NATIVE_AMONG = 'select id from generate_series(1, 4) id where id = any({id})';
const LIST = { parameters: [{ ...uriParameter('id', 'integer'), list: true }] };

const server = useServer({
  templates: byUri({
    'lists/declared': {
      GET: query(AMONG, LIST),
      POST: block(`begin select count(*) into {n} from (${AMONG}); end;`, ...LIST.parameters, out('n')),
    },
    'lists/path/{id}': { GET: query(AMONG, LIST) },
    'lists/native': {
      dialect: 'postgres',
      GET: query(NATIVE_AMONG),
      POST: block('{n} := cardinality({id} :: double precision[])', out('n')),
    },
    'lists/texts': { dialect: 'postgres', GET: query('select {t} is null absent, array(select unnest({t})) t') },
    'lists/not': {
      dialect: 'postgres',
      POST: block(`{n} := jsonb_typeof({id}::jsonb) || ('{1}'::int[])[1]`, out('n')),
    },
    slices: {
      dialect: 'postgres',
      GET: query(
        'select a[:2] b, a[2 :n] c, a[a[1]:n] d, a[:cardinality(a) - 2] e, a[:i] f, array[:i, :i] g from (select array[1, 2, 3] a, 3 n) t',
        { parameters: [uriParameter('i', 'integer')] },
      ),
    },
    'greet?who={person}': {
      GET: query("select 'Hi ' || {person} || :suffix \"Text\", '{person} :x' quoted from dual;"),
    },
    'typed/{n}/{big}': {
      GET: query('select {n} + 1 n, {big} big, {ratio} ratio from dual', {
        parameters: [uriParameter('n', 'integer'), uriParameter('big', 'long'), uriParameter('ratio', 'double')],
      }),
    },
    'words/{date}/{user-id}': { GET: query('select :date d, {user-id} u, :DATE again, :as a from dual') },
    'echo/{id}': {
      POST: block(
        'begin {a} := {id}; {b} := {name} || {b}; {c} := {current_user} || {contentType}; end;',
        ...['a', 'b', 'c'].map((name) => out(name)),
      ),
    },
    headers: {
      POST: block(
        "begin {hops} := {hops} + 1; {reply} := {title}; {cookie} := 'a=1'; {status} := {code}; end;",
        header('title', 'Slug'),
        header('hops', 'X-Hops', 'inout', 'integer'),
        header('kept', 'X-Kept', 'inout'),
        header('reply', 'X-Reply', 'out'),
        header('cookie', 'Set-Cookie', 'out'),
        STATUS,
      ),
    },
    types: {
      POST: block(
        'begin {n} := 8200357849092798618; {d} := 0.5; {flag} := true; end;',
        out('n', 'long'),
        out('d', 'double'),
        { ...out('flag', 'boolean'), alias: 'isSet' },
        out('unset'),
      ),
    },
    silent: { POST: block('begin null; end;') },
    printed: {
      GET: block(`begin
        owa_util.status_line(202, null, false); owa_util.mime_header('text/plain');
        htp.prn(owa_util.get_cgi_env('X-Thing') || owa_util.get_cgi_env('REMOTE_USER'));
        for i in 1 .. 5000 loop htp.prn('0123456789'); end loop;
      end;`),
    },
  }),
});

test('references become binds, and text stays text', async () => {
  expect(await server.json("greet?suffix=!&who=O'Neil+%7Bx%7D")).toEqual([
    { text: "Hi O'Neil {x}!", quoted: '{person} :x' },
  ]);
  expect(await server.json('words/today/7')).toEqual([{ d: 'today', u: '7', again: 'today', a: null }]);
  expect(await server.status('greet')).toBe(404);
});

test('typed parameters keep every digit, and a wrong one is named', async () => {
  expect(await server.text('typed/1/8200357849092798618?ratio=2.5')).toBe(
    '[{"n":2,"big":8200357849092798618,"ratio":2.5}]',
  );
  expect(await server.json('typed/x/1')).toMatchObject({ status: 400, code: 'bad-parameter', parameter: 'n' });
  expect((await server.json('typed/1/1?ratio=a')).detail).toMatch(/ratio must be a number/);
});

test('a key with two values is refused, and no value is dropped', async () => {
  expect(await server.json('greet?who=a&who=b')).toMatchObject({ status: 400, parameter: 'who' });
  expect(await server.status('greet?who=a&other=1&other=2')).toBe(200);
});

test('nothing that a caller sends overrides a URI, OUT or automatic parameter', async () => {
  const forged = { id: 'x', b: 'x', current_user: 'x', contentType: 'x', NAME: 'Ada' };
  const answer = await server.json(`echo/7?${new URLSearchParams(forged)}`, postJson(JSON.stringify(forged)));
  expect(answer).toEqual({ a: '7', b: 'Ada', c: 'application/json' });
});

test('headers go in and out; controls and cookies stay out of the body', async () => {
  const response = await server.fetch(
    'headers?code=202',
    post(undefined, { slug: 'Caf%C3%A9 100%', 'x-hops': '2', 'x-kept': 'k' }),
  );
  expect(response.status).toBe(202);
  expect(Object.fromEntries(response.headers)).toMatchObject({ 'x-hops': '3', 'x-kept': 'k', 'set-cookie': 'a=1' });
  expect(response.headers.has('x-apex-status-code')).toBe(false);
  expect(await response.json()).toEqual({ hops: 3, kept: 'k', reply: 'Café 100%' });
});

test('a form field fills a header parameter only when the header is absent', async () => {
  const form = new URLSearchParams({ title: 'form' });
  expect((await server.json('headers', post(form))).reply).toBe('form');
  expect((await server.json('headers', post(form, { slug: 'header' }))).reply).toBe('header');
});

test('a value cannot break out of its response header', async () => {
  const response = await server.fetch('headers', post(new URLSearchParams({ title: 'é\r\nX-Evil: 1' })));
  expect([response.headers.get('x-reply'), response.headers.get('x-evil')]).toEqual(['%C3%A9%0D%0AX-Evil: 1', null]);
});

test('an impossible status is a 500 that says the change was saved', async () => {
  expect((await server.json('headers?code=99', post())).detail).toMatch(/200 to 599.*was saved/);
});

test('OUT values have their JSON types, and nothing to say is 204', async () => {
  expect(await server.text('types', post())).toBe('{"n":8200357849092798618,"d":0.5,"isSet":true,"unset":null}');
  expect(await server.status('silent', post())).toBe(204);
});

test('what a block prints is its answer, and a header cannot pose as the user', async () => {
  const response = await server.fetch('printed', { headers: { 'x-thing': 'seen', remote_user: 'forged' } });
  expect([response.status, response.headers.get('content-type')]).toEqual([202, 'text/plain; charset=utf-8']);
  expect(await response.text()).toBe(`seen${'0123456789'.repeat(5000)}`);
});

test.each([
  ...['declared', 'native'].flatMap((uri) => [
    [`${uri}?id=1&id=3`, [1, 3]],
    [`${uri}?id[]=1&ID%5B%5D=3`, [1, 3]],
    [`${uri}?id=[1,"3",null]`, [1, 3]],
    [`${uri}?id=2`, [2]],
    [`${uri}?id=`, []],
    [uri, []],
  ]),
  ['declared?id=1,3', [1, 3]],
  ['path/1,3', [1, 3]],
  ['native?id={1,3}', [1, 3]],
])('the list of %s', async (uri, ids) => {
  expect((await server.json(`lists/${uri}`)).map(({ id }) => id)).toEqual(ids);
});

test.each(['declared', 'native'])('a body fills a %s list, whose values are checked', async (uri) => {
  const send = (init) => server.json(`lists/${uri}`, init);
  expect(await send(postJson(JSON.stringify({ id: [1, 2, 3] })))).toEqual({ n: '3' });
  expect(await send(postJson(JSON.stringify({ id: [] })))).toEqual({ n: '0' });
  expect(await send({ method: 'POST', body: new URLSearchParams('id[]=1&id[]=2') })).toEqual({ n: '2' });
  expect(await send(postJson(JSON.stringify({ id: [1, 'x'] })))).toMatchObject({ status: 400 });
  expect(await send(postJson(JSON.stringify({ id: Array(32_768).fill(1) })))).toMatchObject({
    detail: expect.stringMatching(/at most/),
  });
});

test('the texts of a list stay as they were sent', async () => {
  const texts = ['a,b', '"\\', '', 'NULL', '{x}', '[1]'];
  const sent = new URLSearchParams(texts.map((text) => ['t', text]));
  expect(await server.json(`lists/texts?${sent}`)).toEqual([{ absent: false, t: texts }]);
  expect(await server.json('lists/texts')).toEqual([{ absent: true, t: [] }]);
  expect(await server.json('lists/not', postJson(JSON.stringify({ id: [1] })))).toEqual({ n: 'array1' });
});

test('a slice is no parameter', async () => {
  expect(await server.json('slices?i=2')).toEqual([{ b: [1, 2], c: [2, 3], d: [1, 2, 3], e: [1], f: 2, g: [2, 2] }]);
});

test('OpenAPI describes lists as arrays', async () => {
  const { paths } = await server.json('openapi.json');
  expect(paths['/lists/declared'].get.parameters[0].schema).toMatchObject({
    type: 'array',
    items: { type: 'integer' },
  });
  expect(paths['/lists/native'].get.parameters[0].schema).toMatchObject({ type: 'array' });
});
