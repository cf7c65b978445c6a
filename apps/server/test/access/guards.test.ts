import { beforeAll, expect, test } from 'vitest';
import { exchangeBytes } from '../support/raw-http.ts';
import { useServer } from '../support/server.ts';
import { block, byUri, FORWARD, header, media, out, post, query, STATUS } from '../support/templates.ts';

const require = { roles: ['staff'] };
const ONE = query('select 1 n from dual');
const echo = (name) => block(`begin {seen} := {${name}}; end;`, out('seen'));
const forwardTo = (to) => block(`begin {location} := '${to}'; end;`, FORWARD);
const server = useServer({
  files: Object.fromEntries(
    ['index.html', 'vault/key.txt', 'vault/index.html', 'a,b/key.txt', 'open/x.txt'].map((name) => [
      `public/${name}`,
      name,
    ]),
  ),
  templates: byUri({
    'vault/{+path}': { require, GET: ONE },
    'a,b/{name}': { require, GET: ONE },
    'docs/{+path}': { GET: echo('path') },
    'docs/drafts/{+path}': { require, GET: ONE },
    'bands/{name}': { GET: echo('name') },
    'bands/{name}/{album}': { require, GET: ONE },
    'bands/me@home': { require, GET: ONE },
    orders: { GET: echo('view'), POST: echo('view'), PUT: echo('other') },
    'orders?view=all': { require, GET: ONE, POST: echo('view'), PUT: echo('view') },
    mine: { require, GET: media("select 'text/plain', {lang} from dual", { parameters: [header('lang', 'X-Lang')] }) },
    secret: { cacheControl: 'no-store', GET: ONE },
    shared: { cacheControl: 'public, max-age=60', GET: ONE },
    'to/mine': { GET: forwardTo('mine') },
    'to/secret': { GET: forwardTo('secret') },
    'to/shared': { GET: forwardTo('shared') },
    'to/away': { GET: forwardTo('https://elsewhere.invalid/') },
    gone: { cacheControl: 'public, max-age=60', GET: block('begin {status} := 410; end;', STATUS) },
    download: {
      POST: block('begin owa_util.mime_header({contentType}); wpg_docload.download_file({body}); end;'),
    },
  }),
});

const staff = {};
beforeAll(async () => {
  const { secret } = await server.context.access.keys.create({ name: 'ann', roles: ['staff'] });
  staff['x-api-key'] = secret;
});

/** `fetch` would tidy the path. */
async function statusOf(uri) {
  const answer = await exchangeBytes(server.url, `GET /apex/${uri} HTTP/1.1\r\nHost: h\r\nConnection: close\r\n\r\n`);
  return Number(answer.split(' ')[1]);
}

test.each([
  ...['/vault/key.txt', 'vault%2fkey.txt', './vault/key.txt', 'open/../vault/key.txt', 'open/%2E%2E/vault/key.txt'],
  ...['a%2Cb/key.txt', 'a,b//key.txt', 'vault%2F'],
])('%s does not reach a file that a template covers', async (uri) => {
  expect([401, 404]).toContain(await statusOf(uri));
});

test.each([
  ...['vault/', 'docs/drafts%2Fa', 'docs//drafts/a', 'docs/./drafts/a', 'bands/me%40home'],
  ...['orders?VIEW=all', 'orders?view=x&View=all', 'orders?view=x&view=all', 'orders?view[]=all'],
])('%s is guarded like its plain spelling', async (uri) => expect(await statusOf(uri)).toBe(401));

test.each(['', 'open//x.txt', 'docs/a%2Fb', 'bands/AC%2FDC', 'orders?VIEW=some'])('%j stays open', async (uri) =>
  expect(await statusOf(uri)).toBe(200),
);

test('a field of the body is guarded like the key that it stands in for', async () => {
  const body = new URLSearchParams({ View: 'all' });
  expect(await server.status('orders', post(body))).toBe(401);
  expect(await server.json('orders', post(body, staff))).toEqual({ seen: 'all' });
  expect(await server.status('orders?other=1', { method: 'PUT', body })).toBe(200);
});

test.each([
  ['to/mine', 'private'],
  ['to/secret', 'no-store'],
  ['to/shared', 'private'],
  ['to/away', 'private'],
  ['gone', 'private'],
])("a signed-in caller's GET of %s is %s", async (uri, caching) => {
  expect((await server.fetch(uri, { headers: staff })).headers.get('cache-control')).toBe(caching);
});

test('a forward varies as its target does, and does not take its lifetime', async () => {
  expect((await server.fetch('to/mine', { headers: staff })).headers.get('vary')).toContain('X-Lang');
  expect((await server.fetch('to/shared')).headers.get('cache-control')).toBeNull();
});

test.each(['text/html', 'application/xhtml+xml', 'text/x-apex-html'])('a download of %s is sandboxed', async (type) => {
  const { headers } = await server.fetch('download', post('<html><script>1</script></html>', { 'content-type': type }));
  expect(headers.get('content-security-policy')).toContain('sandbox');
});
