import assert from 'node:assert/strict';
import path from 'node:path';
import { send } from '../load.ts';
import { median, timed, whole } from '../report.ts';
import { rowgate, startRival } from '../servers.ts';
import { startOnStage } from './comparisons.ts';
import type { Workload } from './workload.ts';

const FILL = `insert into gallery_image (title, content_type, content, byte_count)
  select 'Picture ' || n, 'image/jpeg', substr(content, n, 10000), 10000
  from images, generate_series((select count(*)::int + 1 from gallery_image), $1::int) n where id = 1`;

export const gallery: Workload = {
  title: "The example gallery's page, one request at a time",
  async run(stage) {
    const project = path.join(stage.scratch, 'gallery');
    rowgate('init', project, '--example', 'gallery');
    rowgate('migrate', project, '--database-url', stage.databaseUrl);
    const { url } = await startOnStage({ ...stage, project });
    const byHand = await startRival('tuned', stage.databaseUrl);
    const pages = [
      { name: "Rowgate's page", url, page: 'gallery/', times: [] as number[] },
      { name: 'A route by hand', url: byHand.url, page: 'gallery/', times: [] as number[] },
      { name: "Rowgate's page as JSON", url, page: 'gallery/?alt=json', times: [] as number[] },
    ];

    for (const count of [1000, 10_000]) {
      await stage.database.query(FILL, [count]);
      await stage.database.query('vacuum analyze gallery_image');
      for (const { url, page, times } of pages) times.push(await timeOf(url, page, count, stage.rounds));
    }
    const rows = pages.map(({ name, times: [few = 0, many = 0] }) => [
      name,
      whole(few),
      whole(many),
      `${(many / few).toFixed(1)}x`,
      `${(many / (pages[1]?.times[1] ?? 0)).toFixed(1)}x`,
    ]);
    return [['Page', '1,000 images, ms', '10,000 images, ms', 'Growth', 'Against the route by hand'], ...rows];
  },
};

/** The median of as many runs as there are rounds, after as many to warm up. */
async function timeOf(url: string, page: string, count: number, rounds: number): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < 2 * rounds; run++) {
    const { result, ms } = await timed(async () => (await send(url, { path: page }, 0)).text());
    assert.ok(result.includes(`Picture ${count}`) && result.includes('Picture 10'), `${page} lacks images.`);
    times.push(ms);
  }
  return median(times.slice(rounds));
}
