import fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { callAdmin, saying } from '../support/admin.ts';
import { useServer } from '../support/server.ts';

const server = useServer({
  templates: {
    me: {
      uri: 'me',
      require: 'signed-in',
      handlers: { GET: { type: 'query', source: 'select {current_user} as name' } },
    },
    edit: saying('edit', 'edited', { require: { roles: ['owner', 'editor'] } }),
    open: saying('open', 'anyone'),
  },
  settings: { dialect: 'postgres', auth: { tokenSeconds: 600 } },
});
const admin = (...call) => callAdmin(server.url, ...call);
const make = async (kind, request) => (await admin(`POST ${kind}`, request)).body;
const bearing = (secret) => ({ headers: { authorization: `Bearer ${secret}` } });

async function askForToken(form, headers = {}) {
  const response = await server.fetch('oauth/token', { method: 'POST', body: new URLSearchParams(form), headers });
  return { status: response.status, headers: response.headers, ...(await response.json()) };
}
const GRANT = { grant_type: 'client_credentials' };

describe('an API key', () => {
  test('names its holder and carries roles, until it is revoked', async () => {
    const reader = await make('keys', { name: "O'Brien é" });
    const editor = await make('keys', { name: 'ed', roles: ['editor'] });
    expect(await server.json('me?current_user=root', bearing(reader.secret))).toEqual([{ name: "O'Brien é" }]);
    expect(await server.status('edit', bearing(reader.secret))).toBe(403);
    expect(await server.status('edit', { headers: { 'x-api-key': editor.secret } })).toBe(200);

    expect((await admin(`DELETE keys/${editor.id}`)).status).toBe(204);
    expect(await server.status('edit', bearing(editor.secret))).toBe(401);
    expect((await admin(`DELETE keys/${editor.id}`)).status).toBe(404);
    const { secret: _, ...listed } = reader;
    expect((await admin('GET keys')).body.credentials).toEqual([listed]);
  });

  test('is refused when it is wrong in any way', async () => {
    const { secret } = await make('keys', { name: 'a' });
    const client = await make('clients', { name: 'b' });
    for (const wrong of [secret.slice(0, -1), `${secret}_x`, 'rgk_', 'rgk_../clients/x_1', 'rgt_1', client.secret]) {
      expect([wrong, await server.status('me', bearing(wrong))]).toEqual([wrong, 401]);
    }
    expect((await server.fetch('me')).headers.get('www-authenticate')).toBe('Bearer realm="rowgate"');
  });

  test('expires, and cannot be made expired or nameless', async () => {
    const { secret } = await make('keys', { name: 'brief', expiresAt: new Date(Date.now() + 1500).toISOString() });
    await expect.poll(() => server.status('me', bearing(secret))).toBe(401);
    expect((await make('keys', { name: 'late', expiresAt: '2001-01-01T00:00:00Z' })).status).toBe(400);
    expect((await make('keys', { name: ' ' })).detail).toBe('name: must not be empty');
  });
});

test("credentials that are not Rowgate's are left for an open handler", async () => {
  expect(await server.status('open', bearing('its.own.token'))).toBe(200);
  expect(await server.status('open', { headers: { 'x-api-key': 'its own' } })).toBe(200);
  expect(await server.status('open', bearing('rgk_wrong'))).toBe(401);
});

describe('an OAuth client', () => {
  test('gets tokens by either kind of authentication, and loses them when revoked', async () => {
    const { id, secret } = await make('clients', { name: 'billing', roles: ['owner'] });
    const first = await askForToken(GRANT, { authorization: `Basic ${btoa(`${id}:${secret}`)}` });
    const second = await askForToken({ ...GRANT, client_id: id, client_secret: secret, scope: 'all' });
    expect(first).toMatchObject({ status: 200, token_type: 'bearer', expires_in: 600 });
    expect([first.headers.get('cache-control'), second.scope]).toEqual(['no-store', 'owner']);
    expect(await server.json('me', bearing(first.access_token))).toEqual([{ name: 'billing' }]);
    expect(await server.status('edit', bearing(second.access_token))).toBe(200);

    await admin(`DELETE clients/${id}`);
    expect(await server.status('me', bearing(first.access_token))).toBe(401);
    expect((await askForToken({ ...GRANT, client_id: id, client_secret: secret })).error).toBe('invalid_client');
  });

  test("is refused in OAuth's own terms", async () => {
    const { id, secret } = await make('clients', { name: 'c' });
    expect(await askForToken({})).toMatchObject({ status: 400, error: 'invalid_request' });
    expect(await askForToken({ grant_type: 'password' })).toMatchObject({
      status: 400,
      error: 'unsupported_grant_type',
    });
    expect(await askForToken({ ...GRANT, client_id: 'other', client_secret: secret })).toMatchObject({ status: 401 });
    const { headers } = await askForToken(GRANT, { authorization: `Basic ${btoa(`${id}:wrong`)}` });
    expect(headers.get('www-authenticate')).toMatch(/^Basic/);
    expect((await askForToken(GRANT)).headers.get('www-authenticate')).toMatch(/^Basic/);
  });
});

test('no secret is stored or logged', async () => {
  const [key, client] = [await make('keys', { name: 'k' }), await make('clients', { name: 'c' })];
  const token = await askForToken({ ...GRANT, client_id: client.id, client_secret: client.secret });
  await server.status('me', bearing(key.secret));
  const names = fs.readdirSync(server.dir, { recursive: true }).filter((name) => name.endsWith('.json'));
  const kept = [...names, ...names.map((name) => fs.readFileSync(join(server.dir, name))), ...server.logged].join();
  expect(kept).toContain(key.id);
  for (const secret of [key.secret, client.secret, token.access_token]) expect(kept).not.toContain(secret.slice(-64));
});
