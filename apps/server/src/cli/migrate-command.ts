import type { Command } from 'commander';
import { readMigrations } from '../project/migrations.ts';
import { withDatabase } from '../project/project-database.ts';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { projectCommand } from './project.ts';
import { answersFrom, defineOption } from './script-answers.ts';

export function addMigrateCommand(program: Command): void {
  projectCommand(program, 'migrate', 'run the migrations that have not been run', 'data', 'databaseUrl')
    .addOption(defineOption())
    .action(async (dir: string, flags: Flags) => {
      const settings = loadSettings(dir, flags);
      const scripts = readMigrations(settings, answersFrom(flags));
      const applied = await withDatabase(settings, (database) => database.migrate(scripts));
      for (const name of applied) console.log(`Applied migrations/${name}`);
      if (applied.length === 0) console.log('No migration is waiting.');
    });
}
