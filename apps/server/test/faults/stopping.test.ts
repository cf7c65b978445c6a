import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { runningEmbeddedUrl } from '../../src/database/embedded/embedded-database.ts';
import { launch } from '../support/command.ts';
import { connectTo } from '../support/raw-http.ts';
import { post } from '../support/templates.ts';
import { familyOf, isWorker, survivorsOf } from './family.ts';
import { expectEntries, useLedger } from './ledger.ts';

async function refusesConnections(url) {
  const socket = connectTo(url);
  return once(socket, 'connect')
    .then(
      () => false,
      () => true,
    )
    .finally(() => socket.destroy());
}

describe.skipIf(process.platform === 'win32')('stopping', { timeout: 120_000 }, () => {
  const ledger = useLedger();

  /** Keeps writes waiting in the database until `release`. */
  async function holdWrites() {
    const client = new pg.Client(await runningEmbeddedUrl(`${ledger.dir}/.rowgate`)).on('error', () => undefined);
    onTestFinished(() => client.end());
    await client.connect();
    await client.query('begin; lock table ledger');
    return {
      // The server's own check of its templates may be waiting to read.
      waiting: async () =>
        (await client.query("select from pg_locks where not granted and mode = 'RowExclusiveLock'")).rowCount,
      release: () => client.query('commit'),
    };
  }

  test.each([
    { how: 'SIGTERM', signal: 'SIGTERM', args: [], id: 1 },
    { how: 'SIGTERM with workers', signal: 'SIGTERM', args: ['--workers', '2'], id: 3 },
    { how: 'Ctrl+C, which reaches the workers too,', signal: 'SIGINT', args: ['--workers', '2'], id: 5 },
  ])('$how finishes the requests in flight and leaves no process', async ({ signal, args, id }) => {
    const server = await ledger.serve(args);
    const writes = await holdWrites();
    const running = server.status(`entries/${id}`, post());
    await expect.poll(writes.waiting).toBe(1);
    const sender = connectTo(server.url);
    sender.write(
      `POST /apex/entries/${id + 1} HTTP/1.1\r\nHost: x\r\nContent-Length: 2\r\nExpect: 100-continue\r\n\r\n`,
    );
    await once(sender, 'readable');
    // Neither a kept-alive connection nor one that has sent nothing yet, as browsers open them, may hold up the stop.
    expect(await server.status('/healthz')).toBe(200);
    const silent = connectTo(server.url).on('error', () => undefined);
    await once(silent, 'connect');

    const family = familyOf(server.pid);
    const exited = server.stop(signal);
    for (const { pid } of signal === 'SIGINT' ? family.filter(isWorker(server)) : []) process.kill(pid, signal);
    await expect.poll(() => refusesConnections(server.url)).toBe(true);
    await once(silent.resume(), 'close');
    await writes.release();
    sender.write('ab');

    expect(await running).toBe(204);
    expect(await text(sender)).toContain('HTTP/1.1 204');
    expect(await exited).toBe(0);
    expect(survivorsOf(family)).toEqual([]);
    await expectEntries(await ledger.serve(), [id, id + 1]);
  });

  test('SIGTERM during the start leaves no process', async () => {
    const { child } = launch(['serve', ledger.dir, '--port', '0', '--workers', '2'], {});
    const exited = once(child, 'exit');
    onTestFinished(() => void child.kill());
    await expect.poll(() => familyOf(child.pid).some(isWorker(child))).toBe(true);
    const family = familyOf(child.pid);
    child.kill('SIGTERM');
    expect(await exited).toEqual([0, null]);
    expect(survivorsOf(family)).toEqual([]);
  });
});
