import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';

/** Debian puts it where only root's PATH looks. */
const program = [...(process.env.PATH ?? '').split(path.delimiter), '/usr/sbin']
  .map((folder) => path.join(folder, 'pgbouncer'))
  .find((file) => fs.existsSync(file));

/** CI installs it, so there a missing one is a failure. */
export const lacksPgBouncer = !program && !process.env.CI;
if (lacksPgBouncer)
  process.stderr.write('\nSKIPPED: the tests of poolers and TLS, because pgbouncer is not installed.\n');

async function freePort(): Promise<number> {
  const server = net.createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as net.AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

/** Starts PgBouncer before a database, with a pool of each name and its options. `settings` may write files. */
export async function startPgBouncer(databaseUrl: string, pools: Record<string, string>, settings = (_dir) => '') {
  const { hostname, port, pathname, username, password } = new URL(databaseUrl);
  const target = `host=${hostname} port=${port || 5432} dbname=${pathname.slice(1)} user=${username} password=${password}`;
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'rowgate-pgbouncer-'));
  fs.chmodSync(dir, 0o755);
  const listening = await freePort();
  const lines = [
    '[databases]',
    ...Object.entries(pools).map(([name, options]) => `${name} = ${target} ${options}`),
    '[pgbouncer]',
    `listen_addr = 127.0.0.1\nlisten_port = ${listening}\nunix_socket_dir =\nauth_type = any`,
    settings(dir),
  ];
  fs.writeFileSync(path.join(dir, 'pgbouncer.ini'), lines.join('\n'));
  // It refuses to run as root.
  const account = process.getuid?.() === 0 ? ['-u', 'nobody'] : [];
  const child = spawn(program ?? 'pgbouncer', [...account, path.join(dir, 'pgbouncer.ini')]);
  const exited = once(child, 'exit');
  await new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (chunk) => {
      log += chunk;
      if (log.includes('process up')) resolve(undefined);
    });
    exited.then(() => reject(new Error(`PgBouncer did not start: ${log}`)), reject);
  });
  return {
    dir,
    url: (pool: string, query = '') => `postgres://${username}@127.0.0.1:${listening}/${pool}${query}`,
    async stop() {
      child.kill('SIGKILL');
      await exited;
      fs.rmSync(dir, { recursive: true, force: true });
    },
  };
}
