import type { Command } from 'commander';
import type { Database } from '../database/database.ts';
import { readMigrations } from '../project/migrations.ts';
import { withDatabase } from '../project/project-database.ts';
import { type Flags, loadSettings, type Settings } from '../project/settings/settings.ts';
import { projectCommand } from './project.ts';
import { verifiedTemplates, withStore } from './project-store.ts';
import { answersFrom, defineOption } from './script-answers.ts';

export function addMigrateCommand(program: Command): void {
  projectCommand(
    program,
    'migrate',
    'run the new migrations, and install what the handlers need',
    'data',
    'databaseUrl',
    'store',
  )
    .addOption(defineOption())
    .action(async (dir: string, flags: Flags) => {
      const settings = loadSettings(dir, flags);
      const scripts = readMigrations(settings, answersFrom(flags));
      await withDatabase(settings, async (database) => {
        const applied = await database.migrate(scripts);
        for (const name of applied) console.log(`Applied migrations/${name}`);
        if (applied.length === 0) console.log('No migration is waiting.');
        await installHandlers(settings, database);
      });
    });
}

/** A server could not install its blocks' routines with rights only on the data, or on a replica. */
async function installHandlers(settings: Settings, database: Database): Promise<void> {
  // Faults in templates are for `rowgate check` to report.
  const ignore = (): void => {};
  const { dialect } = settings;
  await withStore(settings, (source) => verifiedTemplates({ source, database, dialect, report: ignore }), ignore);
}
