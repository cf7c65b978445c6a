import { existsSync } from 'node:fs';
import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { serveProcess } from '../support/command.ts';
import { freshDatabaseUrl } from '../support/database.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

/** All that a server logs about one request, and about one template that does not load. */
async function logWith(env) {
  const dir = scratchFolder({ 'templates/broken.yaml': 'uri: [' });
  const server = await serveProcess(dir, ['--no-admin', '--database-url', await freshDatabaseUrl()], { env });
  await server.status('nothing?secret=1', { headers: { 'x-request-id': 'from-proxy' } }).finally(() => server.stop());
  return stripVTControlCharacters(server.output.stdout);
}

test('ROWGATE_LOG_LEVEL leaves out what is below it', async () => {
  const log = await logWith({ ROWGATE_LOG_LEVEL: 'error' });
  const lines = log.trim().split('\n');
  expect(lines.map((line) => JSON.parse(line))).toMatchObject([
    { level: 'error', msg: expect.stringContaining('templates/broken.yaml') },
  ]);
});

test('on a terminal a request is one line of text, with its id and without its query', async () => {
  const log = await logWith({ NODE_OPTIONS: '--import=data:text/javascript,process.stdout.isTTY=true' });
  expect(log).toMatch(/^\[\d\d:\d\d:\d\d\] INFO: GET \/apex\/nothing 404 [\d.]+ ms .*from-proxy/m);
  expect(log).not.toContain('secret');
});

test.skipIf(!existsSync('/dev/full'))('a full disk stops neither the answers nor the stop', async () => {
  const fill = `import(%27node:fs%27).then(fs=>{fs.closeSync(1);fs.openSync(%27/dev/full%27,%27w%27)})`;
  const env = { NODE_OPTIONS: `--import=data:text/javascript,await(${fill})` };
  const server = await serveProcess(scratchFolder({}), ['--database-url', await freshDatabaseUrl()], { env });
  for (let count = 0; count < 5; count++) expect(await server.status('nothing')).toBe(404);
  expect([await server.stop(), server.output.stdout]).toEqual([0, '']);
});
