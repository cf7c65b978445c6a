import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { SignJWT, UnsecuredJWT } from 'jose';
import { expect, onTestFinished, test } from 'vitest';
import { createAccess } from '../../src/access/access.ts';
import { authSettingsSchema } from '../../src/project/settings/auth-settings.ts';
import { openTestStore } from '../stores/open-test-store.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

const [issuerKeys, otherKeys] = [0, 1].map(() => generateKeyPairSync('ec', { namedCurve: 'P-256' }));
const PEM = issuerKeys.publicKey.export({ type: 'spki', format: 'pem' });
const jwkOf = ({ publicKey }) => publicKey.export({ format: 'jwk' });
const NOW = Math.floor(Date.now() / 1000);
const CLAIMS = { iss: 'issuer', aud: 'api', sub: 'ada', exp: NOW + 3600, roles: ['editor'] };

function sign(claims = {}, key = issuerKeys.privateKey, alg = 'ES256') {
  return new SignJWT({ ...CLAIMS, ...claims }).setProtectedHeader({ alg }).sign(key);
}

async function identifierFor(jwt) {
  const settings = authSettingsSchema.parse({ jwt: { issuer: 'issuer', audience: 'api', ...jwt } });
  const access = createAccess(settings, await openTestStore(scratchFolder()));
  return async (token) => access.identify({ authorization: `bearer ${await token}` });
}

test.each([
  ['PEM', PEM],
  ['PEM on one line', PEM.replaceAll('\n', '\\n')],
  ['a JWK', JSON.stringify(jwkOf(issuerKeys))],
  ['a key set without key ids', JSON.stringify({ keys: [jwkOf(otherKeys), jwkOf(issuerKeys)] })],
])('verifies with a key given as %s', async (_, key) => {
  const identify = await identifierFor({ key });
  expect(await identify(sign())).toEqual({ name: 'ada', roles: ['editor'], claims: CLAIMS });
});

test('verifies with a shared secret', async () => {
  const secret = 's'.repeat(32);
  const identify = await identifierFor({ secret });
  expect((await identify(sign({}, Buffer.from(secret), 'HS256'))).name).toBe('ada');
  await expect(identify(sign())).rejects.toMatchObject({ status: 401 });
});

test.each([
  ['has expired', () => sign({ exp: NOW - 60 }), 'expired'],
  ['never expires', () => sign({ exp: undefined }), '"exp"'],
  ['is not valid yet', () => sign({ nbf: NOW + 3000 }), '"nbf"'],
  ['has another issuer', () => sign({ iss: 'other' }), '"iss"'],
  ['has another audience', () => sign({ aud: ['other'] }), '"aud"'],
  ['names nobody', () => sign({ sub: undefined }), '"sub"'],
  ['has another signer', () => sign({}, otherKeys.privateKey), 'not signed'],
  ['is unsigned', () => new UnsecuredJWT(CLAIMS).encode(), 'not signed'],
  ['uses the public key as a secret', () => sign({}, Buffer.from(PEM), 'HS256'), 'not signed'],
  ['is no token', () => 'a.b.c', 'malformed'],
])('refuses a token that %s', async (_, token, reason) => {
  const identify = await identifierFor({ key: PEM });
  await expect(identify(token())).rejects.toMatchObject({
    status: 401,
    message: expect.stringContaining(reason),
    headers: { 'www-authenticate': 'Bearer realm="rowgate", error="invalid_token"' },
  });
});

test.each([
  ['realm_access.roles', { realm_access: { roles: ['a', 7, 'b'] } }, ['a', 'b']],
  ['https://example.com/roles', { 'https://example.com/roles': ['a'] }, ['a']],
  ['scope', { scope: 'a b' }, ['a', 'b']],
  ['constructor.name', {}, []],
])('reads roles from %s', async (rolesClaim, claims, roles) => {
  const identify = await identifierFor({ key: PEM, rolesClaim, userClaim: 'email' });
  expect(await identify(sign({ ...claims, email: 'ada@example.com' }))).toMatchObject({
    name: 'ada@example.com',
    roles,
  });
});

test("fetches the issuer's keys once, and answers 503 while they cannot be had", async () => {
  let fetches = 0;
  const server = createServer((_request, response) => {
    response.writeHead(++fetches === 1 ? 500 : 200).end(JSON.stringify({ keys: [jwkOf(issuerKeys)] }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const identify = await identifierFor({ jwksUrl: `http://127.0.0.1:${server.address().port}/keys` });

  await expect(identify(sign())).rejects.toMatchObject({ code: 'jwks-unavailable', status: 503 });
  expect((await identify(sign())).name).toBe('ada');
  await expect(identify(sign({}, otherKeys.privateKey))).rejects.toMatchObject({ status: 401 });
  expect(fetches).toBe(2);
});

test('refuses settings that could not verify anything', async () => {
  await expect(identifierFor({})).rejects.toThrow('exactly one of jwksUrl, key and secret');
  await expect(identifierFor({ secret: 'short' })).rejects.toThrow('32 characters');
  await expect(identifierFor({ key: 'key.pem' })).rejects.toThrow('auth.jwt.key is not a PEM');
});
