import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Script } from '../database/database.ts';
import { includedFiles } from '../database/sqlplus/outline-script.ts';
import type { ScriptFiles } from '../database/sqlplus/script.ts';
import { UserError } from '../problems/user-error.ts';
import { filesIn } from './script-folder.ts';
import type { Settings } from './settings/settings.ts';
import { readTextFile } from './text-files.ts';

const BY_NAME = new Intl.Collator('en', { numeric: true });

/** Where a script's substitution variables get their values. */
export type Answers = Pick<Script, 'defines' | 'ask'>;

/**
 * The project's migrations in name order, where digits count as numbers: 2 comes before 10. A file that another
 * includes is a part of that one, and no migration of its own.
 */
export function readMigrations({ dir, dialect }: Settings, answers: Answers = {}): Script[] {
  const folder = path.join(dir, 'migrations');
  if (!existsSync(folder)) return [];
  const files = filesIn(dir);
  const scripts = readdirSync(folder)
    .filter((name) => /^[^.].*\.sql$/i.test(name))
    .sort(BY_NAME.compare)
    .map((name) => ({ name, path: `migrations/${name}`, text: readTextFile(path.join(folder, name)), dialect, files }));
  const parts = new Map(scripts.map((script) => [script.path, includedFiles(script).map(({ name }) => name)]));
  const included = new Set([...parts.values()].flat());
  const reached = new Set([...parts].flatMap(([file, names]) => (included.has(file) ? [] : names)));
  // Files that only include each other are kept, so that running them reports the loop.
  const migrations = scripts.filter((script) => !reached.has(script.path));
  const own = new Set(migrations.map((script) => script.path).filter((file) => !included.has(file)));
  return migrations.map((script) => ({ ...script, ...answers, files: without(own, script.path, files) }));
}

/** An include that is known only when the script runs could have a migration run twice. */
function without(migrations: ReadonlySet<string>, includer: string, files: ScriptFiles): ScriptFiles {
  return {
    read(wanted) {
      const file = files.read(wanted);
      if (!file || file.name === includer || !migrations.has(file.name)) return file;
      throw new UserError(
        `Cannot run ${file.name}: it is a migration itself. Move it into a folder below migrations/.`,
      );
    },
  };
}
