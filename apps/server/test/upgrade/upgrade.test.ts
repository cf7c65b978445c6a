import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { runCommand, type ServerProcess, serveProcess } from '../support/command.ts';
import { freshDatabaseUrl, queryDirectly } from '../support/database.ts';
import { makeProject, removeProject } from '../support/project.ts';
import { playRound } from './round.js';

// Each folder release-* holds what a release wrote and answered when record.js had it run project/.

const here = (name) => fileURLToPath(new URL(name, import.meta.url));
const releases = fs.readdirSync(here('.')).filter((name) => name.startsWith('release-'));
const units = fs.readFileSync(here('project/migrations/001-depot.sql'), 'utf8').split(/^\/$/m);
const replacing = (start) =>
  units
    .find((unit) => unit.includes(start))
    .replace(new RegExp(`^.*create ${start}`, 's'), `create or replace ${start}`);

describe.each(releases)('what %s stored', (release) => {
  const { keys, answers } = JSON.parse(fs.readFileSync(here(`${release}/recorded.json`), 'utf8'));
  const dir = makeProject({ from: here('project') });
  const env = {};
  let server: ServerProcess;

  beforeAll(async () => {
    env.ROWGATE_DATABASE_URL = await freshDatabaseUrl();
    await queryDirectly(
      env.ROWGATE_DATABASE_URL,
      String(gunzipSync(fs.readFileSync(here(`${release}/database.sql.gz`)))),
    );
    fs.cpSync(here(`${release}/store`), `${dir}/.rowgate/store`, { recursive: true });
    server = await serveProcess(dir, [], { env });
  });
  afterAll(async () => {
    await server?.stop();
    removeProject(dir);
  });

  test('gives the same answers, and takes the key of its file store', async () => {
    expect(await playRound(server.url, keys.files)).toEqual(answers);
  });

  test('has no migration left to run', async () => {
    const ran = () => queryDirectly(env.ROWGATE_DATABASE_URL, 'select count(*)::int n from rowgate.migrations');
    expect(await runCommand(['migrate', dir], { env })).toMatchObject({ code: 0 });
    expect(await ran()).toEqual([{ n: 1 }]);
  });

  test.each(['package body tally', 'function plain_code', 'package body api'])(
    'goes on when the %s is replaced',
    async (start) => {
      const input = `${replacing(start)}/\n`;
      expect(await runCommand(['sql', dir], { env, input })).toMatchObject({ code: 0 });
      await expect.poll(() => playRound(server.url, keys.files)).toEqual(answers);
    },
  );

  test('serves the templates and takes the key of its PostgreSQL store', async () => {
    await server.stop();
    fs.rmSync(`${dir}/templates`, { recursive: true });
    server = await serveProcess(dir, ['--store', env.ROWGATE_DATABASE_URL], { env });
    expect(await playRound(server.url, keys.postgres)).toEqual(answers);
  });
});
