import cluster from 'node:cluster';
import type { Logger } from 'pino';
import { startEmbedded } from '../database/embedded/embedded-database.ts';
import type { ServerUrls } from '../http/serve-http.ts';
import { type Answers, readMigrations } from '../project/migrations.ts';
import { withDatabase } from '../project/project-database.ts';
import { PASSWORD_VARIABLE, type Settings } from '../project/settings/settings.ts';
import { startServer } from '../server.ts';
import { createLog } from './log.ts';
import { startWorkers } from './workers/worker-group.ts';
import { groupScraper, tellPrimary } from './workers/worker-link.ts';

const password = process.env[PASSWORD_VARIABLE] || undefined;

/** Serves until a signal asks it to stop. */
export async function serve(settings: Settings, answers: Answers = {}): Promise<void> {
  const stopped = stopSignal();
  const log = await createLog(settings.logLevel);
  if (cluster.isWorker) return serveAsWorker(settings, log, stopped);

  const warn = (message: string): void => log.warn(message);
  const embedded = settings.databaseUrl ? undefined : await startEmbedded({ dataDir: settings.data, warn });
  try {
    const databaseUrl = embedded?.url ?? settings.databaseUrl ?? '';
    if (embedded) await migrate({ ...settings, databaseUrl }, answers, log);
    const server =
      settings.workers > 1
        ? await startWorkers(settings.workers, databaseUrl, announce, log)
        : await startServer({ settings, databaseUrl, log, password, announce });
    greet(server, settings.home);
    await stopped;
    log.info('Stopping: the requests in flight are finished first.');
    await server.close();
  } finally {
    await embedded?.stop();
  }
}

async function serveAsWorker(settings: Settings, log: Logger, stopped: Promise<void>): Promise<void> {
  try {
    const { url, adminUrl, close } = await startServer({
      settings,
      databaseUrl: settings.databaseUrl ?? '',
      log,
      password,
      announce: (generated) => void tellPrimary({ kind: 'password', password: generated }),
      scraper: groupScraper,
    });
    await tellPrimary({ kind: 'listening', urls: { url, adminUrl } });
    await stopped;
    await close();
  } catch (error) {
    await tellPrimary({ kind: 'failed', reason: (error as Error).message });
  }
  cluster.worker?.disconnect();
}

async function migrate(settings: Settings, answers: Answers, log: Logger): Promise<void> {
  const scripts = readMigrations(settings, answers);
  const warn = (message: string): void => log.warn(message);
  const applied = scripts.length > 0 ? await withDatabase(settings, (database) => database.migrate(scripts), warn) : [];
  for (const name of applied) log.info(`Applied migrations/${name}`);
}

/** Further signals are passed over: Ctrl+C reaches a process both from the terminal and through npm. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => resolve());
  });
}

/** These lines are for a person, so they stay out of the log on standard output. */
function announce(generated: string): void {
  console.error(
    `\n  Sign in to the admin as admin, with the password ${generated}\n  It is shown this once. ${PASSWORD_VARIABLE} sets another.`,
  );
}

function greet({ url, adminUrl }: ServerUrls, home: string | undefined): void {
  const lines = [
    ...(home ? [`Open     ${new URL(url + home)}`] : []),
    `API      ${url}`,
    `OpenAPI  ${url}openapi.json`,
    ...(adminUrl ? [`Admin    ${adminUrl}`] : []),
  ];
  console.error(`\n  Rowgate is ready.\n${lines.map((line) => `  ${line}\n`).join('')}`);
}
