import { existsSync, statSync } from 'node:fs';
import path from 'node:path';
import { DIALECTS, type Dialect, jsonMembers, jsonText } from '@rowgate/core';
import { type Command, Option } from 'commander';
import type { Script, ScriptResult } from '../database/database.ts';
import type { ScriptError } from '../problems/source-error.ts';
import { UserError } from '../problems/user-error.ts';
import { withDatabase } from '../project/project-database.ts';
import { filesIn, pathWithin } from '../project/script-folder.ts';
import { type Flags, loadSettings } from '../project/settings/settings.ts';
import { readTextFile } from '../project/text-files.ts';
import { projectCommand } from './project.ts';
import { answersFrom, defineOption } from './script-answers.ts';

interface SqlFlags extends Flags {
  readonly command?: string;
  readonly file?: string;
  readonly folder?: string;
  readonly keepGoing?: boolean;
  readonly json?: boolean;
  readonly dialect?: Dialect;
}

export function addSqlCommand(program: Command): void {
  projectCommand(program, 'sql', 'run statements from --command, --file or standard input', 'data', 'databaseUrl')
    .addOption(new Option('-c, --command <sql>', 'the statements').conflicts('file'))
    .option('-f, --file <file>', 'a script')
    .addOption(new Option('--dialect <name>', "the statements' language (default: the project's)").choices(DIALECTS))
    .addOption(defineOption())
    .option('--folder <dir>', "the folder that included scripts must lie in (default: the project's, or the script's)")
    .option('--keep-going', 'report each error and go on, as SQL*Plus does')
    .option('--json', 'print each query as a JSON array')
    .action(async (dir: string, flags: SqlFlags) => {
      if (/\s/.test(dir) && !existsSync(dir))
        throw new UserError('Give statements with -c: rowgate sql -c "select ..."');
      if (existsSync(dir) && statSync(dir).isFile())
        throw new UserError(`Give a script with -f: rowgate sql -f ${dir}`);
      const settings = loadSettings(dir, flags);
      const script = { ...scriptOf(flags, settings.dir), ...answersFrom(flags), dialect: settings.dialect };
      const onResult = (result: ScriptResult): void => print(result, flags.json);
      await withDatabase(settings, (database) =>
        database.runScript(script, onResult, flags.keepGoing ? report : undefined),
      );
    });
}

function scriptOf({ command, file, folder }: SqlFlags, project: string): Omit<Script, 'dialect'> {
  if (folder !== undefined && !statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new UserError(`There is no folder ${folder}.`);
  }
  if (file !== undefined) {
    const root = folder ?? (pathWithin(project, file) === undefined ? path.dirname(file) : project);
    const place = pathWithin(root, file);
    if (place === undefined) throw new UserError(`${file} is not in ${folder}.`);
    return { name: file, path: place, text: readTextFile(file), files: filesIn(root) };
  }
  const files = filesIn(folder ?? project);
  if (command !== undefined) return { name: 'command', text: command, files };
  if (process.stdin.isTTY) console.error('Type statements, and end with Ctrl+D.');
  return { name: 'input', text: readTextFile(0), files };
}

function report(error: ScriptError): void {
  for (const { message } of [error, ...error.others]) console.error(message);
  process.exitCode = error.exitCode ?? 1;
}

/** With `json`, standard output holds the queries' rows alone. */
function print({ summary, quiet, rows, output = [], warnings = [] }: ScriptResult, json = false): void {
  const say = json ? console.error : console.log;
  for (const warning of warnings) console.error(`warning: ${warning}`);
  for (const line of output) say(line);
  const lines = rows && json ? [] : [...(rows ? table(rows) : []), ...(quiet ? [] : [summary])];
  if (rows && json) console.log(`[${rows.join(',')}]`);
  if (lines.length > 0) say(lines.join('\n'));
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
