import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { ImportedFile } from '@rowgate/core/admin-api';
import type { Database } from '../database/database.ts';
import { ScriptError } from '../problems/source-error.ts';
import { readMigrations } from '../project/migrations.ts';
import { withDatabase } from '../project/project-database.ts';
import type { Settings } from '../project/settings/settings.ts';
import type { CompileTarget } from '../templates/compile-template.ts';
import type { Migration } from './import-format.ts';
import { type NewMigration, newMigrations } from './new-migrations.ts';
import { withoutSchema } from './without-schema.ts';

/** Where converted handlers are checked, and the migrations that it has beyond the project's own. */
export interface Trial {
  readonly target: CompileTarget;
  readonly files?: readonly ImportedFile[];
  readonly notes?: readonly string[];
}

/**
 * Only a database can tell whether a handler will run. A project with a URL is asked as it is, and nothing is run
 * there. Any other gets a scratch database, made from its migrations and the new ones.
 */
export async function withTrial<T>(
  settings: Settings,
  offered: readonly Migration[],
  live: CompileTarget | undefined,
  work: (trial: Trial) => Promise<T>,
): Promise<T> {
  const { databaseUrl, dialect } = settings;
  const own = readMigrations(settings);
  const migrations = newMigrations(offered, own);
  const trialOn = (target: CompileTarget, ...notes: string[]): Trial => ({
    target,
    files: migrations.flatMap((migration) => migration.file() ?? []),
    notes: [...migrations.flatMap((migration) => migration.notes()), ...notes],
  });
  const untried = databaseUrl && migrations.length > 0 ? [UNTRIED] : [];
  if (live && (databaseUrl || migrations.length === 0)) return work(trialOn(live, ...untried));

  const scratch = mkdtempSync(path.join(tmpdir(), 'rowgate-import-'));
  let began = false;
  try {
    const check = async (database: Database): Promise<T> => {
      if (!databaseUrl) await database.migrate(own);
      for (const migration of databaseUrl ? [] : migrations) await tryMigration(migration, database, settings);
      began = true;
      return work(trialOn({ database, dialect }, ...untried));
    };
    return await withDatabase({ ...settings, data: scratch }, check, () => {});
  } catch (error) {
    if (began || !(error instanceof Error)) throw error;
    const note = `Only the syntax was checked; rowgate check does the rest. The database said: ${error.message}`;
    return await withoutSchema(settings, (target) => work(trialOn(target, note)));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const UNTRIED = 'The new migrations have not run. Run rowgate migrate only if the database lacks their tables.';
const MAX_ATTEMPTS = 100;

/** A migration that fails would keep the server from starting, so what fails is set aside until the rest runs. */
async function tryMigration(migration: NewMigration, database: Database, { dialect }: Settings): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      await database.migrate([{ name: migration.name, text: migration.text(), dialect }]);
      return;
    } catch (error) {
      if (!(error instanceof ScriptError) || attempt === MAX_ATTEMPTS || !migration.mend(error)) throw error;
    }
  }
}
