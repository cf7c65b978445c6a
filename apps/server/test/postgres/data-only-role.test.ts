import { writeFileSync } from 'node:fs';
import { expect, inject, onTestFinished, test } from 'vitest';
import { runCommand, serveProcess } from '../support/command.ts';
import { freshDatabaseUrl, queryDirectly } from '../support/database.ts';
import { makeProject, removeProject } from '../support/project.ts';

const template = (uri, source) => `uri: ${uri}\nhandlers:\n  POST: { type: plsql, source: "${source}" }\n`;

test('after migrate, a role with rights only on the data runs blocks that the owner never ran', async () => {
  const { adminUrl, role: owner, password } = inject('postgres');
  const role = `${owner}_data`;
  const url = await freshDatabaseUrl();
  const dir = makeProject({
    files: { 'migrations/1.sql': 'create table notes (id number); create sequence ids;' },
    templates: { add: template('add', 'insert into notes values (ids.nextval); commit; htp.prn(ids.currval);') },
  });
  await queryDirectly(adminUrl, `create role ${role} login password '${password}'`);
  onTestFinished(async () => {
    removeProject(dir);
    await queryDirectly(url, `revoke all on notes, ids from ${role}`);
    await queryDirectly(adminUrl, `drop role ${role}`);
  });

  await runCommand(['migrate', dir, '--database-url', url]);
  await queryDirectly(url, `grant select, insert on notes to ${role}; grant usage on ids to ${role}`);
  writeFileSync(`${dir}/templates/late.yaml`, template('late', 'htp.p(1);'));
  const server = await serveProcess(dir, ['--database-url', Object.assign(new URL(url), { username: role }).href]);
  onTestFinished(async () => void (await server.stop()));

  expect(await (await server.fetch('add', { method: 'POST' })).text()).toBe('1');
  expect((await server.fetch('late', { method: 'POST' })).status).toBe(500);
  await expect.poll(() => server.output.stdout).toContain('Run rowgate migrate');
});
