import type { Command } from 'commander';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { checkProject } from './check-project.ts';
import { checkAsJson, describeCheck } from './describe-check.ts';
import { projectCommand } from './project.ts';
import { answersFrom, defineOption } from './script-answers.ts';

interface CheckFlags extends Flags {
  readonly scratch?: boolean;
  readonly verbose?: boolean;
  readonly json?: boolean;
}

export function addCheckCommand(program: Command): void {
  const description = 'report all that would not load or run, with file, line and cause; changes no data';
  projectCommand(program, 'check', description, 'data', 'databaseUrl', 'store')
    .option('--scratch', "use a scratch PostgreSQL made from the migrations, in place of the project's database")
    .option('--verbose', 'list every cause, handler, error and warning')
    .option('--json', 'print the whole report as JSON')
    .addOption(defineOption())
    .action(async (dir: string, { scratch, verbose = false, json, ...flags }: CheckFlags) => {
      const settings = loadSettings(dir, flags);
      const report = await checkProject(
        scratch ? { ...settings, databaseUrl: undefined } : settings,
        answersFrom(flags),
      );
      console.log(json ? JSON.stringify(checkAsJson(report), null, 2) : describeCheck(report, verbose).join('\n'));
      if (report.findings.some(({ severity }) => severity === 'error')) process.exitCode = 1;
    });
}
