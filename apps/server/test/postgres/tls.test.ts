import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { Connector } from '../../src/database/postgres/connections/connector.ts';
import { StoreConnection } from '../../src/stores/postgres/store-connection.ts';
import { freshDatabaseUrl } from '../support/database.ts';
import { lacksPgBouncer, startPgBouncer } from './pgbouncer.ts';

const CLIENTS = {
  driver: (url) => new Connector(url, {}).withConnection((connection) => connection.runText('select')),
  store: async (url) => {
    const store = new StoreConnection(url);
    await store.query('select').finally(() => store.close());
  },
};

function selfSigned(dir: string): string {
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=test -keyout key -out cert';
  execFileSync('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], {
    cwd: dir,
    stdio: 'ignore',
  });
  fs.chmodSync(`${dir}/key`, 0o644);
  return `client_tls_sslmode = require\nclient_tls_key_file = ${dir}/key\nclient_tls_cert_file = ${dir}/cert`;
}

describe.skipIf(lacksPgBouncer)('TLS', () => {
  /** One has no TLS, and the other takes nothing else. */
  let plain: Awaited<ReturnType<typeof startPgBouncer>>;
  let secure: typeof plain;
  beforeAll(async () => {
    const url = await freshDatabaseUrl();
    [plain, secure] = [await startPgBouncer(url, { app: '' }), await startPgBouncer(url, { app: '' }, selfSigned)];
  });
  afterAll(() => Promise.all([plain.stop(), secure.stop()]));

  async function outcomes(server, query) {
    const url = server.url('app', `?${query.replace('CERT', `${secure.dir}/cert`)}`);
    const attempts = Object.values(CLIENTS).map(async (connect) => connect(url));
    const settled = await Promise.allSettled(attempts);
    return settled.map(({ reason }) => (reason ? (reason.cause ?? reason).message : 'connected'));
  }
  const both = (pattern) => [expect.stringMatching(pattern), expect.stringMatching(pattern)];

  test.each([
    ...['require', 'true', '1', 'TRUE', 'verify-full'].map((value) => [`ssl=${value}`, /self.signed/]),
    ...['require', 'prefer', 'allow', 'verify-ca', 'verify-full'].map((value) => [`sslmode=${value}`, /self.signed/]),
    ['sslMode=Require', /self.signed/],
    ['sslrootcert=system', /self.signed/],
    ['ssl=no-verify', /connected/],
    ['sslmode=no-verify', /connected/],
    ['sslmode=require&uselibpqcompat=true', /connected/],
    ['sslmode=verify-full&sslrootcert=CERT', /connected/],
    ['sslrootcert=CERT', /connected/],
  ])('?%s never connects in plain text', async (query, withTls) => {
    expect(await outcomes(plain, query)).toEqual(both(/does not support SSL/));
    expect(await outcomes(secure, query)).toEqual(both(withTls));
  });

  test.each(['', 'sslmode=disable', 'ssl=false', 'ssl=0', 'tls=false'])('?%s is plain text', async (query) => {
    expect(await outcomes(plain, query)).toEqual(both(/connected/));
  });

  test.each([
    ['ssl=yes', /ssl must be disable, require/],
    ['sslmode=', /sslmode must be/],
    ['ssl=true&sslmode=disable', /both asks for TLS and turns it off/],
    ['tls=true', /has tls, which does not turn TLS on/],
    ['ssl-mode=REQUIRED', /has ssl-mode/],
    ['channel_binding=require', /has channel_binding/],
  ])('?%s is refused', async (query, reason) => {
    expect(await outcomes(plain, query)).toEqual(both(reason));
  });

  test('PGSSLMODE counts where the URL says nothing', async () => {
    vi.stubEnv('PGSSLMODE', 'REQUIRE');
    const seen = [await outcomes(plain, ''), await outcomes(plain, 'sslmode=disable')];
    vi.unstubAllEnvs();
    expect(seen).toEqual([both(/does not support SSL/), both(/connected/)]);
  });
});
