import type { Database } from '../database/database.ts';
import { runningEmbeddedUrl, startEmbedded } from '../database/embedded/embedded-database.ts';
import { openDatabase } from '../database/open-database.ts';
import type { Settings } from './settings/settings.ts';

type Warn = (message: string) => void;

export function connectDatabase(settings: Settings, url: string, warn: Warn): Promise<Database> {
  const { schema, poolSize, limits, oracle } = settings;
  const timeoutMs = Math.ceil(limits.handlerSeconds * 1000);
  return openDatabase({ url, schema, poolSize, maxWaiting: limits.waitingRequests, timeoutMs, warn, oracle });
}

/** Runs a command's work on the project's database. An embedded one that no server has running is started for it. */
export async function withDatabase<T>(
  settings: Settings,
  work: (database: Database) => Promise<T>,
  warn: Warn = console.error,
): Promise<T> {
  const given = settings.databaseUrl ?? (await runningEmbeddedUrl(settings.data));
  const source = given ? { url: given, stop: undefined } : await startEmbedded({ dataDir: settings.data, warn });
  try {
    const database = await connectDatabase(settings, source.url, warn);
    try {
      await database.ready();
      return await work(database);
    } finally {
      await database.close();
    }
  } finally {
    await source.stop?.();
  }
}
