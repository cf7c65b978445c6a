import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { ImportedFile } from '@rowgate/core/admin-api';
import { NOT_IMPORTED } from '../project/not-imported.ts';

/** Never writes over a file, but for the record of what was not imported, which comes with its earlier lines. */
export function writeImportedFiles(dir: string, files: readonly ImportedFile[]): void {
  for (const file of files) {
    const place = path.join(dir, file.path);
    mkdirSync(path.dirname(place), { recursive: true });
    writeFileSync(place, file.text, { flag: file.path === NOT_IMPORTED ? 'w' : 'wx' });
  }
}
