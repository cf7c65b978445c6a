import type { Command } from 'commander';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { checkProject } from './check-project.ts';
import { plural, projectCommand } from './project.ts';

export function addCheckCommand(program: Command): void {
  const description = 'report all that would not load or run, with file, line and cause; changes no data';
  projectCommand(program, 'check', description, 'data', 'databaseUrl', 'store')
    .option('--scratch', "use a scratch PostgreSQL made from the migrations, in place of the project's database")
    .action(async (dir: string, { scratch, ...flags }: Flags & { readonly scratch?: boolean }) => {
      const settings = loadSettings(dir, flags);
      const { findings, templates, migrations } = await checkProject(
        scratch ? { ...settings, databaseUrl: undefined } : settings,
      );
      for (const { line } of findings) console.log(line);
      const errors = findings.filter(({ severity }) => severity === 'error').length;
      const checked = `${plural(templates, 'template')} and ${plural(migrations, 'migration')}`;
      console.log(`Checked ${checked}: ${plural(errors, 'error')}, ${plural(findings.length - errors, 'warning')}.`);
      if (errors > 0) process.exitCode = 1;
    });
}
