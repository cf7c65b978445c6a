import { Command, CommanderError } from 'commander';
import { Problem } from '../problems/problem.ts';
import { ScriptError, SourceError } from '../problems/source-error.ts';
import { UserError } from '../problems/user-error.ts';
import { VERSION } from '../version.ts';
import { addBackupCommands } from './backup-command.ts';
import { addCheckCommand } from './check-command.ts';
import { addCredentialCommands } from './credential-commands.ts';
import { addDbUrlCommand } from './db-url-command.ts';
import { addExportCommand } from './export-command.ts';
import { addImportCommand } from './import-command.ts';
import { addInitCommand } from './init-command.ts';
import { addMigrateCommand } from './migrate-command.ts';
import { addServeCommand } from './serve-command.ts';
import { addSqlCommand } from './sql-command.ts';

const COMMANDS: readonly ((program: Command) => void)[] = [
  addServeCommand,
  addInitCommand,
  addCheckCommand,
  addMigrateCommand,
  addSqlCommand,
  addImportCommand,
  addExportCommand,
  addCredentialCommands,
  addDbUrlCommand,
  addBackupCommands,
];

const program = new Command('rowgate')
  .description('Write SQL or PL/SQL, get a REST API.')
  .version(VERSION)
  .addHelpText('after', '\nExit codes: 0 done; 1 failed, or check found errors; 2 the command line is wrong.')
  .exitOverride();
for (const addCommand of COMMANDS) addCommand(program);

// A reader such as `head` may close the pipe early, which is no failure of ours.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode =
    error instanceof CommanderError ? error.exitCode && 2 : (error instanceof ScriptError && error.exitCode) || 1;
  if (!(error instanceof CommanderError)) console.error(explain(error));
}

// oracledb cannot give up a login to a silent host, and that socket would keep the process alive.
process.stdout.write('', () => setTimeout(() => process.exit(), 1000).unref());

/** What a person can put right gets one line. Anything else is a fault of ours, and gets its stack. */
function explain(error: unknown): unknown {
  if (error instanceof UserError || error instanceof SourceError) return error.message;
  if (error instanceof Problem) return [error.message, (error.cause as Error | undefined)?.message].join(' ').trim();
  return error instanceof Error && 'syscall' in error ? error.message : error;
}
