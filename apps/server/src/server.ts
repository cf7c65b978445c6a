import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { createAccess } from './access/access.ts';
import type { Database } from './database/database.ts';
import { type HttpOptions, type ServerUrls, serveHttp } from './http/serve-http.ts';
import { UserError } from './problems/user-error.ts';
import { connectDatabase } from './project/project-database.ts';
import type { Settings } from './project/settings/settings.ts';
import type { ServerContext } from './server-context.ts';
import { openStore } from './stores/open-store.ts';
import { TemplateRegistry } from './templates/template-registry.ts';

export interface ServerOptions extends HttpOptions {
  readonly settings: Settings;
  readonly databaseUrl: string;
  readonly log: Logger;
}

export interface RunningServer extends ServerUrls {
  readonly context: ServerContext;
  /** Finishes the requests in flight, then frees everything. */
  close(): Promise<void>;
}

/** Asking the database about more templates than this would slow the first requests; `rowgate check` has no limit. */
const MOST_VERIFIED_AT_START = 1000;
const DATABASE_PATIENCE_MS = 3000;
const EMPTY_STORE = `The store has no templates, and the folder's are not served. "rowgate import . --store URL" copies them in.`;

/** Starts one server process's parts in order. If one fails, those before it are closed. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { settings, log } = options;
  const warn = (message: string): void => log.warn(message);
  const closers: (() => unknown)[] = [];
  const close = async (): Promise<void> => {
    for (const closer of closers.splice(0).reverse()) await closer();
  };

  try {
    const database = await connectDatabase(settings, options.databaseUrl, warn);
    closers.push(() => database.close());
    const store = await openStore({ dir: settings.dir, data: settings.data, url: settings.store, warn });
    closers.push(() => store.close());
    await giveDatabaseTime(database, log);

    const registry = new TemplateRegistry({
      source: store,
      database,
      dialect: settings.dialect,
      report: (line, severity) => log[severity === 'error' ? 'error' : 'warn'](line),
    });
    const reload = (ids?: readonly string[]): void => {
      registry.refresh(ids).catch((error: unknown) => log.error({ error }, 'Templates could not be read again.'));
    };
    closers.push(store.watch(reload));
    await registry.refresh();
    if (settings.store && registry.entries().length === 0) warn(EMPTY_STORE);

    const context: ServerContext = {
      settings,
      database,
      registry,
      store,
      log,
      access: createAccess(settings.auth, store),
    };
    const http = await serveHttp(context, options);
    closers.push(http.close);
    if (registry.served().size <= MOST_VERIFIED_AT_START) void registry.verify();
    return { ...http, context, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** Templates compile once if the schema is known first. The server starts without it all the same. */
async function giveDatabaseTime(database: Database, log: Logger): Promise<void> {
  const answered = database.ready().catch((error: unknown) => {
    if (error instanceof UserError) throw error;
    log.warn({ error }, `${database.label} does not answer. Requests get 503 until it does.`);
  });
  const patience = new AbortController();
  try {
    await Promise.race([answered, sleep(DATABASE_PATIENCE_MS, undefined, { signal: patience.signal })]);
  } finally {
    patience.abort();
  }
}
