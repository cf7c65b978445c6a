import { existsSync, statSync } from 'node:fs';
import { DIALECTS, type Dialect, jsonMembers, jsonText } from '@rowgate/core';
import { type Command, Option } from 'commander';
import type { Script, ScriptResult } from '../database/database.ts';
import { UserError } from '../problems/user-error.ts';
import { withDatabase } from '../project/project-database.ts';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { readTextFile } from '../project/text-files.ts';
import { projectCommand } from './project.ts';

interface SqlFlags extends Flags {
  readonly command?: string;
  readonly file?: string;
  readonly json?: boolean;
  readonly dialect?: Dialect;
}

export function addSqlCommand(program: Command): void {
  projectCommand(program, 'sql', 'run statements from --command, --file or standard input', 'data', 'databaseUrl')
    .addOption(new Option('-c, --command <sql>', 'the statements').conflicts('file'))
    .option('-f, --file <file>', 'a script')
    .addOption(new Option('--dialect <name>', "the statements' language (default: the project's)").choices(DIALECTS))
    .option('--json', 'print each query as a JSON array')
    .action(async (dir: string, flags: SqlFlags) => {
      if (/\s/.test(dir) && !existsSync(dir))
        throw new UserError('Give statements with -c: rowgate sql -c "select ..."');
      if (existsSync(dir) && statSync(dir).isFile())
        throw new UserError(`Give a script with -f: rowgate sql -f ${dir}`);
      const settings = loadSettings(dir, flags);
      const script = { ...scriptOf(flags), dialect: settings.dialect };
      await withDatabase(settings, (database) => database.runScript(script, (result) => print(result, flags.json)));
    });
}

function scriptOf({ command, file }: SqlFlags): Omit<Script, 'dialect'> {
  if (command !== undefined) return { name: 'command', text: command };
  if (file !== undefined) return { name: file, text: readTextFile(file) };
  if (process.stdin.isTTY) console.error('Type statements, and end with Ctrl+D.');
  return { name: 'input', text: readTextFile(0) };
}

/** With `json`, standard output holds the queries' rows alone. */
function print({ summary, rows, output = [] }: ScriptResult, json = false): void {
  const say = json ? console.error : console.log;
  for (const line of output) say(line);
  if (rows && json) console.log(`[${rows.join(',')}]`);
  else say([...(rows ? table(rows) : []), summary].join('\n'));
}

function table(rows: readonly string[]): string[] {
  const records = rows.map(jsonMembers);
  const heading = records[0]?.map(([name]) => name);
  if (!heading) return [];
  const cells = records.map((record) => record.map(([, json]) => printable(jsonText(json) ?? '')));
  const widths = heading.map((name, at) =>
    cells.reduce((most, row) => Math.max(most, row[at]?.length ?? 0), name.length),
  );
  const line = (row: readonly string[]): string =>
    row
      .map((cell, at) => cell.padEnd(Math.min(widths[at] ?? 0, 80)))
      .join('  ')
      .trimEnd();
  return [heading, widths.map((width) => '-'.repeat(Math.min(width, 80))), ...cells].map(line);
}

/** Stored text must not be able to drive the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
