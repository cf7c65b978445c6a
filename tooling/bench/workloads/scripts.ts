import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { median, timed, whole } from '../report.ts';
import { rowgate } from '../servers.ts';
import { writeProject } from './generated-project.ts';
import type { Workload } from './workload.ts';

const seconds = (times: readonly number[]): string => (median(times) / 1000).toFixed(2);

export const projects: Workload = {
  title: 'Import and check of a generated project',
  async run({ scratch, rounds }) {
    const rows = [['Tables and packages, each', 'Order of files', 'Import, s', 'Check, s']];
    for (const count of [30, 100, 300]) {
      for (const order of ['best', 'worst'] as const) {
        const source = path.join(scratch, `source-${count}-${order}`);
        const project = path.join(scratch, 'imported');
        const imports: number[] = [];
        const checks: number[] = [];
        writeProject(source, count, order);
        for (let round = 0; round < Math.min(rounds, 3); round++) {
          rmSync(project, { recursive: true, force: true });
          imports.push((await timed(async () => rowgate('import', source, '--into', project))).ms);
          assert.equal(readdirSync(path.join(project, 'templates')).length, count);
          const { result, ms } = await timed(async () => rowgate('check', project));
          assert.match(result, /\b0 errors/);
          checks.push(ms);
        }
        rows.push([String(count), order, seconds(imports), seconds(checks)]);
      }
    }
    return rows;
  },
};

export const insertScript: Workload = {
  title: 'A script of INSERTs in one transaction, each command from its start to its end',
  async run({ scratch, rounds, project, database, databaseUrl }) {
    const file = path.join(scratch, 'inserts.sql');
    const commands = [
      () => rowgate('sql', project, '--database-url', databaseUrl, '-f', file),
      () => execFileSync('psql', ['-X', '--single-transaction', '-v', 'ON_ERROR_STOP=1', '-f', file, databaseUrl]),
    ];
    const rows = [['INSERTs', 'Rowgate, s', 'psql, s', 'Ratio']];
    await database.query(
      'create table seeded (id numeric primary key, name varchar(80), price numeric(10, 2), made timestamp(0))',
    );
    for (const count of [1, 5000, 50_000]) {
      const line = (id: number): string =>
        `insert into seeded (id, name, price, made) values (${id}, 'Item ${id}', ${id % 900}.5, date '2024-01-0${1 + (id % 9)}');\n`;
      writeFileSync(file, Array.from({ length: count }, (_, id) => line(id)).join(''));
      const [own = [], psql = []] = commands.map((): number[] => []);
      for (let round = 0; round < rounds; round++) {
        for (const [index, command] of commands.entries()) {
          await database.query('truncate seeded');
          (index === 0 ? own : psql).push((await timed(async () => command())).ms);
          assert.equal(Number((await database.query('select count(*) from seeded')).rows[0].count), count);
        }
      }
      rows.push([whole(count), seconds(own), seconds(psql), `${(median(own) / median(psql)).toFixed(1)}x`]);
    }
    await database.query('drop table seeded');
    return rows;
  },
};
