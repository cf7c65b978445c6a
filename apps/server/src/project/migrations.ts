import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import type { Script } from '../database/database.ts';
import type { Settings } from './settings/settings.ts';
import { readTextFile } from './text-files.ts';

const BY_NAME = new Intl.Collator('en', { numeric: true });

/** The project's migrations in name order, where digits count as numbers: 2 comes before 10. */
export function readMigrations({ dir, dialect }: Settings): Script[] {
  const folder = path.join(dir, 'migrations');
  if (!existsSync(folder)) return [];
  return readdirSync(folder)
    .filter((name) => /^[^.].*\.sql$/i.test(name))
    .sort(BY_NAME.compare)
    .map((name) => ({ name, text: readTextFile(path.join(folder, name)), dialect }));
}
