// The whole way: the command imports a script into a new folder, and the embedded database serves it.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client } from '../../../../packages/client/src/index.ts';
import { callAdmin } from '../support/admin.ts';
import { runCommand, type ServerProcess, serveProcess } from '../support/command.ts';
import { removeProject } from '../support/project.ts';
import { post, postJson } from '../support/templates.ts';

const SCRIPT = fileURLToPath(new URL('workshop.sql', import.meta.url));
const parent = fs.mkdtempSync(path.join(os.tmpdir(), 'rowgate-test-'));
const dir = path.join(parent, 'not', 'there', 'yet');
let report: string;
let server: ServerProcess;

const put = (body, type = 'application/json') => ({ method: 'PUT', body, headers: { 'content-type': type } });
const linksOf = ({ links }) => links.map(({ rel, href }) => `${rel} ${href.replace(server.url, '')}`);

beforeAll(async () => {
  const { code, stdout, stderr } = await runCommand(['import', SCRIPT, '--into', dir]);
  expect([code, stderr]).toEqual([0, '']);
  report = stdout;
  fs.writeFileSync(path.join(dir, 'rowgate.yaml'), /contextPath: \S+/.exec(report)[0]);
  server = await serveProcess(dir);
}, 240_000);

afterAll(async () => {
  await server?.stop();
  removeProject(parent);
});

test('the report accounts for every handler', () => {
  expect(report).toContain('Handlers: 10 imported, 1 to review, 2 unsupported.');
  expect(report).toMatch(/^attention +POST v1\/repairs\/:id\/photo: UTL_MAIL.* not supported on PostgreSQL/m);
  expect(report).toMatch(/^unsupported DELETE v1\/repairs\/:id\/photo: it is JavaScript/m);
  expect(report).toMatch(/^unsupported \* pictures\/: it is AutoREST for the table PHOTOS/m);
  expect(new URL(server.url).pathname).toBe('/ords/shop/');
});

test("a page has ORDS's members and links", async () => {
  const { items, links, ...page } = await server.json('v1/repairs/?offset=3');
  expect(page).toEqual({ hasMore: true, limit: 3, offset: 3, count: 3 });
  expect({ ...items[0], links: linksOf(items[0]) }).toEqual({
    id: 4,
    customer: 'Café 4',
    price: 40,
    links: ['self v1/repairs/4'],
  });
  expect(linksOf({ links })).toEqual([
    'self v1/repairs/?offset=3',
    'edit v1/repairs/',
    'describedby openapi.json',
    'first v1/repairs/',
    'next v1/repairs/?offset=6',
    'prev v1/repairs/',
  ]);
  const filtered = await server.json(`v1/repairs/?q=${encodeURIComponent('{"price":{"$gt":60}}')}`);
  expect(filtered.items.map(({ id }) => id)).toEqual([7]);
});

test("the SDK's iterator walks the pages", async () => {
  const ids = [];
  for await (const item of new Client(server.url).at('v1/repairs/').items()) ids.push(item.data.id);
  expect(ids).toEqual([1, 2, 3, 4, 5, 6, 7]);
});

test('a repair is booked through the package, read, changed and deleted', async () => {
  const created = await server.fetch(
    'v1/repairs/',
    postJson('{"customer":"O\'Neil","price":12.5,"due":"2025-04-01T09:30:00Z"}'),
  );
  const repair = await created.json();
  const uri = `v1/repairs/${repair.id}`;
  expect([created.status, created.headers.get('location')]).toEqual([201, server.url + uri]);
  expect({ ...repair, links: linksOf(repair) }).toEqual({
    id: 8,
    customer: "O'Neil",
    fault: 'unknown',
    due: '2025-04-01T09:30:00Z',
    parts: [],
    links: [`photo ${uri}/photo`, 'collection v1/repairs/'],
  });
  expect(await server.json(uri, put('{"price":20}'))).toEqual({ rowsChanged: 1 });
  expect(await server.status(uri, { method: 'DELETE' })).toBe(200);
  expect([await server.status(uri), await server.status(uri, put('{"price":20}'))]).toEqual([404, 404]);
});

test("a handler's errors are 555, with what the application said", async () => {
  expect(await server.json('v1/repairs/', postJson('{}'))).toMatchObject({
    status: 555,
    code: 'UserDefinedResourceError',
    reason: 'application-error',
    cause: 'ORA-20001: A repair needs a customer.',
  });
  expect(await server.json('v1/repairs/1', put('{"price":-1}'))).toMatchObject({
    status: 555,
    reason: 'constraint-violated',
  });
  expect(await server.status('v1/repairs/', post('x', { 'content-type': 'text/plain' }))).toBe(415);
});

test('an upload comes back byte for byte, although a handler beside it cannot run', async () => {
  const bytes = Buffer.from(Array.from({ length: 70_000 }, (_, index) => index % 251));
  expect(await server.status('v1/repairs/1/photo', put(bytes, 'image/png'))).toBe(204);
  const photo = await server.fetch('v1/repairs/1/photo');
  expect([photo.headers.get('content-type'), bytes.equals(Buffer.from(await photo.arrayBuffer()))]).toEqual([
    'image/png',
    true,
  ]);
  expect(await server.json('v1/repairs/1/photo', post())).toMatchObject({ status: 500, code: 'template-invalid' });
});

test('a query takes its parameters by POST, and a missing final slash is redirected', async () => {
  expect(await server.json('v1/search', postJson('{"customer":"Café 2"}'))).toMatchObject({
    items: [{ id: 2 }],
    limit: 0,
  });
  const moved = await server.fetch('v1/repairs?limit=1');
  expect([moved.status, moved.headers.get('location')]).toEqual([301, `${server.url}v1/repairs/?limit=1`]);
});

test('a privilege needs its role, and an unpublished module is not served', async () => {
  const as = async (name, roles) => {
    const { body } = await callAdmin(server.url, 'POST keys', { name, roles });
    return { headers: { authorization: `Bearer ${body.secret}` } };
  };
  expect(await server.status('v1/office/takings')).toBe(401);
  expect(await server.status('v1/office/takings', await as('apprentice', []))).toBe(403);
  expect(await server.text('v1/office/takings', await as('Ada', ['Owner']))).toBe('Ada sees 280');
  expect(await server.status('v2/')).toBe(404);
});

test('importing again changes nothing, and reports the same', async () => {
  const { body } = await callAdmin(server.url, 'POST import?name=export.sql', fs.readFileSync(SCRIPT));
  expect([...new Set(body.templates.map(({ change }) => change))]).toEqual(['unchanged']);
  expect(body.files).toEqual([]);
  expect(body.handlers.filter(({ outcome }) => outcome === 'attention')).toMatchObject([
    { id: 'v1-repairs-id-photo', method: 'POST' },
  ]);
});

test("the admin's import runs what is new in a script, and sets aside what PostgreSQL refuses", async () => {
  const addition = `CREATE TABLE stock.tyres (width NUMBER);\nINSERT INTO tyres VALUES (28);\nCREATE TABLE bells (tone no_such_type);
    CREATE TABLE tools (name VARCHAR2(9));\nINSERT INTO tools VALUES ('spanner');
    EXEC ORDS.DEFINE_SERVICE('tools', 'tools', '.', p_source => 'select name from tools')`;
  const script = `${fs.readFileSync(SCRIPT, 'utf8')}/\n${addition}`;
  const { body } = await callAdmin(server.url, 'POST import?name=more.sql', Buffer.from(script));
  expect(body.files).toMatchObject([{ path: 'migrations/002-more.sql', runs: true }, { path: 'not-imported.txt' }]);
  expect(fs.readFileSync(path.join(dir, body.files[0].path), 'utf8')).toMatch(
    /^CREATE USER STOCK;[\s\S]*^-- CREATE TABLE bells/m,
  );
  expect(body.notImported).toContainEqual(
    expect.objectContaining({ script: 'more.sql', message: expect.stringContaining('NO_SUCH_TYPE') }),
  );
  await expect.poll(async () => (await server.json('tools/')).items).toEqual([{ name: 'spanner' }]);
}, 180_000);
