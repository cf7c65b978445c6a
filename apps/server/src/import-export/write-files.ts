import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { ImportedFile } from '@rowgate/core/admin-api';

/** Never writes over a file. */
export function writeImportedFiles(dir: string, files: readonly ImportedFile[]): void {
  for (const file of files) {
    const place = path.join(dir, file.path);
    mkdirSync(path.dirname(place), { recursive: true });
    writeFileSync(place, file.text, { flag: 'wx' });
  }
}
