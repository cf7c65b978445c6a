// node record.js <a release's bin/rowgate.js> <URL of an empty PostgreSQL 15 database> <folder to write>
// Has a release run project/, and keeps its database, its stores and its answers. Needs pg_dump.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { playRound } from './round.js';

const [bin, url, folder] = process.argv.slice(2);
const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'rowgate-record-'));
fs.cpSync(new URL('project', import.meta.url), dir, { recursive: true });
const env = { ...process.env, ROWGATE_DATABASE_URL: url, ROWGATE_ADMIN_PASSWORD: 'a password for tests' };
const run = (...args) => execFileSync(process.execPath, [bin, ...args], { env, encoding: 'utf8' });
const makeKey = (...args) =>
  JSON.parse(run('keys', 'create', 'clerk', dir, '--roles', 'clerk', '--json', ...args)).secret;

run('migrate', dir);
const keys = { files: makeKey(), postgres: makeKey('--store', url) };
run('import', path.join(dir, 'templates'), '--into', dir, '--store', url);

const server = spawn(process.execPath, [bin, 'serve', dir, '--port', '0'], { env });
let said = '';
while (!/API +(\S+)\n/.test(said)) said += (await once(server.stderr, 'data'))[0];
const answers = await playRound(/API +(\S+)/.exec(said)[1], keys.files).finally(() => server.kill());
await once(server, 'exit');

const dump = execFileSync('pg_dump', ['--inserts', '--no-owner', url], { encoding: 'utf8', maxBuffer: 1e8 });
fs.cpSync(path.join(dir, '.rowgate/store'), path.join(folder, 'store'), {
  recursive: true,
  filter: (name) => !name.endsWith('.gitignore'),
});
// Lines that start with \restrict or \unrestrict are for psql alone.
fs.writeFileSync(path.join(folder, 'database.sql.gz'), gzipSync(dump.replace(/^\\(un)?restrict .*/gm, '')));
fs.writeFileSync(path.join(folder, 'recorded.json'), `${JSON.stringify({ keys, answers }, null, 2)}\n`);
fs.rmSync(dir, { recursive: true });
