import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { Database, Script } from '../database/database.ts';
import { readMigrations } from '../project/migrations.ts';
import { withDatabase } from '../project/project-database.ts';
import type { Settings } from '../project/settings/settings.ts';
import type { CompileTarget } from '../templates/compile-template.ts';
import { withoutSchema } from './without-schema.ts';

/** Where converted handlers are checked. */
export interface Trial {
  readonly target: CompileTarget;
  readonly notes: readonly string[];
}

/** Runs work on an embedded database that has had these migrations, as far as they run, and is thrown away afterwards. */
export async function withScratch<T>(
  settings: Settings,
  migrations: readonly Script[],
  work: (database: Database, notes: readonly string[]) => Promise<T>,
): Promise<T> {
  const data = mkdtempSync(path.join(tmpdir(), 'rowgate-import-'));
  const prepared = async (database: Database): Promise<T> => {
    const faults: string[] = [];
    await database.migrate(migrations, ({ message }) => faults.push(message));
    const notes = settings.databaseUrl ? [] : faults.slice(0, 1);
    return work(
      database,
      notes.map((fault) => `One of the project's own migrations fails: ${fault}`),
    );
  };
  try {
    return await withDatabase({ ...settings, data, databaseUrl: undefined }, prepared, () => {});
  } finally {
    rmSync(data, { recursive: true, force: true });
  }
}

/** Only a database can tell whether a handler will run. A project with a URL is asked as it is, and nothing is run there. */
export async function withTrial<T>(
  settings: Settings,
  live: CompileTarget | undefined,
  work: (trial: Trial) => Promise<T>,
): Promise<T> {
  if (live) return work({ target: live, notes: [] });
  const { databaseUrl, dialect } = settings;
  let began = false;
  const check = (database: Database, notes: readonly string[] = []): Promise<T> => {
    began = true;
    return work({ target: { database, dialect }, notes });
  };
  try {
    return await (databaseUrl
      ? withDatabase(settings, check, () => {})
      : withScratch(settings, readMigrations(settings), check));
  } catch (error) {
    if (began || !(error instanceof Error)) throw error;
    const note = `Only the syntax was checked; rowgate check does the rest. The database said: ${error.message}`;
    return withoutSchema(settings, (target) => work({ target, notes: [note] }));
  }
}
