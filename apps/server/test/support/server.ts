import { pino } from 'pino';
import { afterAll, beforeAll } from 'vitest';
import { readMigrations } from '../../src/project/migrations.ts';
import { withDatabase } from '../../src/project/project-database.ts';
import { loadSettings } from '../../src/project/settings/settings.ts';
import { startServer as start } from '../../src/server.ts';
import { freshDatabaseUrl } from './database.ts';
import { ADMIN_PASSWORD, clientOf, makeProject, type ProjectFiles, removeProject } from './project.ts';

export type TestServer = Awaited<ReturnType<typeof startServer>>;

/** A server in this process, on a free port, a scratch project and a database of its own. */
export async function startServer(project: ProjectFiles & { databaseUrl?: string } = {}) {
  const dir = makeProject(project);
  const databaseUrl = project.databaseUrl ?? (await freshDatabaseUrl());
  const settings = loadSettings(dir, { port: 0, databaseUrl }, {});
  const scripts = readMigrations(settings);
  if (scripts.length > 0) await withDatabase(settings, (database) => database.migrate(scripts));

  const logged: string[] = [];
  const log = pino(
    { level: settings.logLevel, serializers: { error: String } },
    { write: (line) => logged.push(line) },
  );
  const server = await start({ settings, databaseUrl, log, password: ADMIN_PASSWORD, announce: () => undefined });
  return {
    ...server,
    ...clientOf(server.url),
    dir,
    databaseUrl,
    /** The log's lines so far. */
    logged,
    async close() {
      await server.close();
      removeProject(dir);
    },
  };
}

/** One server for all the tests of a file or a `describe`. The object is filled in before the first of them. */
export function useServer(project: Parameters<typeof startServer>[0]) {
  const server = {} as TestServer;
  beforeAll(async () => void Object.assign(server, await startServer(project)));
  afterAll(() => server.close?.());
  return server;
}
