import { posix } from 'node:path';
import type { ImportResult } from '@rowgate/core/admin-api';
import type { Database } from '../database/database.ts';
import { NOT_IMPORTED } from '../project/not-imported.ts';
import type { Settings } from '../project/settings/settings.ts';
import type { ImportContent } from './read-import.ts';
import { writeImportedFiles } from './write-files.ts';

/**
 * A running server takes a script's migrations where its next start would run them anyway: on the embedded database.
 * Those that need a new setting have to wait for that start.
 */
export function mayRunMigrations({ scripts }: ImportContent, { files }: ImportResult, settings: Settings): boolean {
  const isOwn = !settings.databaseUrl && !settings.store;
  return (
    isOwn && scripts !== undefined && files.every(({ path }) => path.startsWith('migrations/') || path === NOT_IMPORTED)
  );
}

export function markedToRun(result: ImportResult): ImportResult {
  return { ...result, files: result.files.map((file) => ({ ...file, runs: true })) };
}

/** Each is saved once it has run, as one that fails would keep the server from starting. */
export async function runMigrations(
  result: ImportResult,
  { dir, dialect }: Settings,
  database: Database,
): Promise<ImportResult> {
  const files = [...result.files];
  for (const [index, file] of result.files.entries()) {
    try {
      if (file.path !== NOT_IMPORTED)
        await database.migrate([{ name: posix.basename(file.path), text: file.text, dialect }]);
      writeImportedFiles(dir, [file]);
      files[index] = { ...file, runs: true };
    } catch (error) {
      const note = `${file.path} was not saved, and nor was any after it: ${(error as Error).message}`;
      return { ...result, files, notes: [note, ...result.notes] };
    }
  }
  return { ...result, files };
}
