import fs from 'node:fs';
import path from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { runCommand, serveProcess } from '../support/command.ts';
import { freshDatabaseUrl } from '../support/database.ts';
import { makeProject, removeProject, writeFile } from '../support/project.ts';
import { byUri, postJson, query } from '../support/templates.ts';

function scratch(files?) {
  const dir = makeProject(files);
  onTestFinished(() => removeProject(dir));
  return dir;
}

test('help, version and a wrong command line', async () => {
  expect(await runCommand(['--version'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
  });
  expect(await runCommand(['serve', '--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('--database-url'),
  });
  expect(await runCommand(['serve', '--prot', '1'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Did you mean --port?'),
  });
});

test.each([
  [['--database-url', 'mysql://u:hunter2@h/d'], /postgres:\/\/.*oracle:\/\//],
  [['--port', 'x'], /--port must be a number/],
])('serve %j gets one line', async (flags, line) => {
  const { code, stderr } = await runCommand(['serve', scratch(), ...flags]);
  expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringMatching(line)]]);
  expect(stderr).not.toContain('hunter2');
});

describe('a new project on the embedded database', () => {
  const parent = makeProject();
  const dir = path.join(parent, 'my api');
  let server: Awaited<ReturnType<typeof serveProcess>>;
  beforeAll(async () => {
    await runCommand(['init', dir]);
    server = await serveProcess(dir, [], { env: { ROWGATE_ADMIN_PASSWORD: '', TZ: 'Pacific/Auckland' } });
  });
  afterAll(async () => {
    await server?.stop();
    removeProject(parent);
  });

  test('serves its sample, prints a password that works, and logs JSON', async () => {
    expect(await server.json('notes', postJson('{"text":"two"}'))).toEqual({ id: 2, text: 'two' });
    const authorization = `Basic ${btoa(`admin:${/password (\S+)/.exec(server.output.stderr)[1]}`)}`;
    expect(await server.status(`${server.adminUrl}api/templates`, { headers: { authorization } })).toBe(200);
    expect(JSON.parse(server.output.stdout.split('\n')[0])).toMatchObject({
      level: 'info',
      msg: 'Applied migrations/001-notes.sql',
    });
  });

  test('init does not write over it', async () => {
    expect(await runCommand(['init', dir])).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('already there'),
    });
  });

  test('db-url opens it as an ordinary role', async () => {
    const client = new pg.Client((await runCommand(['db-url', dir])).stdout.trim());
    await client.connect();
    expect((await client.query('show is_superuser').finally(() => client.end())).rows).toEqual([
      { is_superuser: 'off' },
    ]);
    expect(await runCommand(['db-url', parent])).toMatchObject({ code: 1, stdout: '' });
  });

  test('sql runs beside the server', async () => {
    const statement = "select id, date '2024-05-01' d from notes where id = 1";
    expect((await runCommand(['sql', dir, '-c', statement])).stdout).toMatch(
      /^id +d\n-- +-+\n1 +2024-05-01T00:00:00Z\n/,
    );
    expect((await runCommand(['sql', dir, '--json'], { input: statement })).stdout).toBe(
      '[{"id":1,"d":"2024-05-01T00:00:00Z"}]\n',
    );
    expect(await runCommand(['sql', dir], { input: '\nselect 1 from nosuch;' })).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^input:2:/),
    });
  });

  test('a taken port gets one line', async () => {
    const flags = ['--port', new URL(server.url).port, '--database-url', await freshDatabaseUrl()];
    expect(await runCommand(['serve', scratch(), ...flags])).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^Cannot listen .* taken[^\n]*\n$/),
    });
  });

  test('check finds it sound', async () => {
    expect(await runCommand(['check', dir])).toMatchObject({
      code: 0,
      stdout: 'Checked 2 templates and 1 migration: 0 errors, 0 warnings.\n',
    });
  });
});

test('migrate runs each script once, in the order of their numbers, and records none that failed', async () => {
  const dir = scratch({
    files: {
      'migrations/2-table.sql': 'create table t (n number);',
      'migrations/10-rows.SQL': '\ninsert into t values (x);',
    },
  });
  const args = ['migrate', dir, '--database-url', await freshDatabaseUrl()];
  expect(await runCommand(args)).toMatchObject({ code: 1, stderr: expect.stringMatching(/10-rows.SQL:2:/) });
  writeFile(dir, 'migrations/10-rows.SQL', 'insert into t values (1);');
  expect((await runCommand(args)).stdout).toBe('Applied migrations/10-rows.SQL\n');
  expect((await runCommand(args)).stdout).toBe('No migration is waiting.\n');
});

test('check reports every failing statement and template, and leaves no data behind', async () => {
  const dir = scratch({
    sql: 'create table t (n number);\ninsert into nosuch values (1);\n\ninsert into t (nosuch) values (1);',
    templates: byUri({ good: { GET: query('select n from t') }, bad: { GET: query('select m from t') } }),
  });
  const { code, stdout } = await runCommand(['check', dir]);
  expect(stdout.split('\n').map((line) => /^\S+?:\d+/.exec(line)?.[0] ?? line)).toEqual([
    'Checked 2 templates and 1 migration: 3 errors, 0 warnings.',
    '',
    '1 of 2 handlers can fail, for 1 cause:',
    'templates/bad-1.yaml:6',
    '  blocks 1 handler: GET bad',
    '',
    'Other errors:',
    'migrations/900-test.sql:2',
    'migrations/900-test.sql:4',
    '',
  ]);
  expect([code, fs.existsSync(path.join(dir, '.rowgate'))]).toEqual([1, false]);
});

test('workers share the port and the metrics, and stop together', async () => {
  const dir = scratch({ templates: byUri({ one: { GET: query('select 1 n from dual') } }) });
  const server = await serveProcess(dir, ['--workers', '2', '--no-admin', '--database-url', await freshDatabaseUrl()]);
  onTestFinished(() => server.stop());
  expect(await Promise.all(Array.from({ length: 8 }, () => server.status('one')))).toEqual(Array(8).fill(200));
  await expect.poll(() => server.text('/metrics')).toMatch(/rowgate_requests_total\{.*\} 8\n/);
  expect(new Set(server.output.stdout.match(/"pid":\d+/g)).size).toBe(2);
  expect(await server.status('resourceTemplates/')).toBe(404);
  expect(await server.stop()).toBe(0);
});
