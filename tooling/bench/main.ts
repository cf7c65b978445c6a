import { spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import pg from 'pg';
import { benchPath } from './locations.ts';
import { table } from './report.ts';
import { rowgate, startRowgate, stopServers } from './servers.ts';
import { image, insert, manyRows, notModified, oneRow } from './workloads/comparisons.ts';
import { gallery } from './workloads/gallery.ts';
import { collectionPage, jsonLoop, loneCaller, order } from './workloads/handlers.ts';
import { largeAnswers } from './workloads/large-answers.ts';
import { largeBodies } from './workloads/large-bodies.ts';
import { growth, loops } from './workloads/loops.ts';
import { manyTemplates } from './workloads/many-templates.ts';
import { insertScript, projects } from './workloads/scripts.ts';
import { soak } from './workloads/soak.ts';
import type { Options, Workload } from './workloads/workload.ts';

const WORKLOADS = new Map<string, Workload>([
  ['lone', loneCaller],
  ['page', collectionPage],
  ['json-loop', jsonLoop],
  ['order', order],
  ['loops', loops],
  ['growth', growth],
  ['row', oneRow],
  ['rows', manyRows],
  ['insert', insert],
  ['image', image],
  ['304', notModified],
  ['templates', manyTemplates],
  ['gallery', gallery],
  ['large', largeAnswers],
  ['bodies', largeBodies],
  ['projects', projects],
  ['insert-script', insertScript],
  ['soak', soak],
]);

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

function readArguments(): { workloads: Workload[]; options: Options } {
  const flag = (value: string) => ({ type: 'string', default: value }) as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { rounds: flag('5'), seconds: flag('5'), 'soak-minutes': flag('10') },
  });
  const count = (name: keyof typeof values): number =>
    /^[1-9]\d*$/.test(values[name]) ? Number(values[name]) : refuse(`--${name} takes a whole number above 0.`);
  const known = [...WORKLOADS.keys()];
  return {
    workloads: (positionals.length > 0 ? positionals : known).map(
      (name) => WORKLOADS.get(name) ?? refuse(`There is no workload ${name}. Choose from: ${known.join(', ')}.`),
    ),
    options: { rounds: count('rounds'), seconds: count('seconds'), soakMinutes: count('soak-minutes') },
  };
}

/** One Rowgate only holds the embedded database. Every contender, Rowgate too, reaches it by the same URL. */
async function runAll(workloads: readonly Workload[], options: Options, scratch: string): Promise<void> {
  const project = path.join(scratch, 'project');
  cpSync(benchPath('project'), project, { recursive: true });
  await startRowgate(project);
  const databaseUrl = rowgate('db-url', project);
  const database = new pg.Pool({ connectionString: databaseUrl, max: 1, idleTimeoutMillis: 0 });
  try {
    await database.query(`insert into images values (1, 1, 'image/jpeg', $1)`, [randomBytes(1024 * 1024)]);
    await database.query('vacuum analyze items, images');
    const { server_version: version } = (await database.query('show server_version')).rows[0];
    console.log(`Node ${process.versions.node}, PostgreSQL ${version}, ${os.availableParallelism()} cores`);
    for (const { title, run } of workloads) {
      console.log(`\n### ${title}\n`);
      console.log(table(await run({ ...options, databaseUrl, database, project, scratch })));
      await stopServers(1);
    }
  } finally {
    await database.end();
  }
}

const { workloads, options } = readArguments();
if (process.platform !== 'linux' || spawnSync('wrk', ['--version']).error) {
  refuse('The benchmark needs Linux and wrk. On Debian or Ubuntu: apt-get install wrk');
}
const scratch = mkdtempSync(path.join(os.tmpdir(), 'rowgate-bench-'));
const cleanUp = (): Promise<void> => stopServers().then(() => rmSync(scratch, { recursive: true, force: true }));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => cleanUp().then(() => process.exit(1)));
await runAll(workloads, options, scratch).finally(cleanUp);
