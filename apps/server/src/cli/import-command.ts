import { existsSync, mkdtempSync, readFileSync, rmdirSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { ImportedFile } from '@rowgate/core/admin-api';
import type { Command } from 'commander';
import type { OfferedFile } from '../import-export/import-format.ts';
import { requireWithinLimits } from '../import-export/import-limits.ts';
import { importRefusal } from '../import-export/import-templates.ts';
import { filesInFolder } from '../import-export/read-folder.ts';
import { filesIn, readImport } from '../import-export/read-import.ts';
import { runImport } from '../import-export/run-import.ts';
import { writeImportedFiles } from '../import-export/write-files.ts';
import { UserError } from '../problems/user-error.ts';
import { type Flags, loadSettings, type Settings } from '../project/settings/settings.ts';
import { readTextFile } from '../project/text-files.ts';
import { describeImport } from './describe-import.ts';
import { type ProgressLine, progressLine } from './progress-line.ts';
import { withOptions } from './project.ts';
import { withStore } from './project-store.ts';
import { answersFrom, defineOption } from './script-answers.ts';

type ImportFlags = Flags & {
  readonly into: string;
  readonly preview?: boolean;
  readonly entry?: string[];
  readonly exclude?: string[];
  readonly verbose?: boolean;
  readonly json?: boolean;
};

export function addImportCommand(program: Command): void {
  const command = program
    .command('import')
    .description('add templates, an ORDS export or Listener XML to a project, from a file, a zip or a folder')
    .argument('<file>', 'what to import')
    .option('--into <dir>', "the project's folder, which is made if need be", '.')
    .option('--preview', 'say what would happen, and change nothing')
    .option(
      '--entry <script>',
      'run this script of the folder, not those that would be chosen; may be repeated',
      gather,
    )
    .option('--exclude <path>', 'leave out a script, a folder or a pattern such as demo_*; may be repeated', gather)
    .addOption(defineOption())
    .option('--verbose', 'list every handler, cause, script and template')
    .option('--json', 'print the whole report as JSON');
  withOptions(command, 'data', 'databaseUrl', 'store').action(importInto);
}

function gather(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

async function importInto(file: string, flags: ImportFlags): Promise<void> {
  const progress = progressLine();
  try {
    await importWith(progress, file, flags);
  } finally {
    progress.clear();
  }
}

async function importWith(progress: ProgressLine, file: string, flags: ImportFlags): Promise<void> {
  progress.show(`Reading ${file}`);
  // A shell completes a path from where the command is run.
  const within = (each: string): string =>
    path.resolve(each).startsWith(path.resolve(file) + path.sep) && existsSync(each) ? path.relative(file, each) : each;
  const content = readImport(await offeredAt(file), {
    entries: flags.entry?.map(within),
    excludes: flags.exclude?.map(within),
  });
  const settings = settingsOf(flags.into, flags);
  const { ask, defines } = answersFrom(flags);
  const askBelow: typeof ask = (question) => {
    progress.clear();
    return ask?.(question);
  };
  const options = { settings, answers: { defines, ask: ask && askBelow }, onProgress: progress.show };
  const present = content.files.filter((extra) => !isNew(settings.dir, extra));
  const preview = flags.preview ?? false;
  const { result, offers } = await withStore(settings, (store) => runImport(content, { ...options, store, preview }));
  const newFiles = result.files.filter((extra) => !present.includes(extra));
  if (result.applied) writeImportedFiles(settings.dir, newFiles);
  progress.clear();
  if (flags.json)
    console.log(JSON.stringify({ ...result, files: result.files.map((extra) => ({ path: extra.path })) }, null, 2));
  else console.log(describeImport(result, offers, newFiles, flags.verbose ?? false).join('\n'));
  if (!result.importable) throw importRefusal(result);
}

/** A folder that is not there yet has the settings of an empty one, and is made only once there is something to write. */
function settingsOf(dir: string, flags: Flags): Settings {
  if (existsSync(dir)) return loadSettings(dir, flags);
  const empty = mkdtempSync(path.join(tmpdir(), 'rowgate-import-'));
  try {
    const settings = loadSettings(empty, flags);
    const data = settings.data.startsWith(empty) ? path.relative(empty, settings.data) : settings.data;
    return { ...settings, dir: path.resolve(dir), data: path.resolve(dir, data) };
  } finally {
    rmdirSync(empty);
  }
}

async function offeredAt(file: string): Promise<OfferedFile[]> {
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw new UserError(`There is no file ${file}.`);
  if (stats.isDirectory()) return filesInFolder(file);
  requireWithinLimits(1, stats.size);
  return filesIn(path.basename(file), readFileSync(file));
}

/** A migration that has run must not change, so a file that differs is never overwritten. */
function isNew(dir: string, extra: ImportedFile): boolean {
  const place = path.join(dir, extra.path);
  if (!existsSync(place)) return true;
  if (readTextFile(place) === extra.text) return false;
  throw new UserError(`Nothing was imported: ${place} exists and differs from the file of that name in the import.`);
}
