import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { OfferedFile } from './import-format.ts';
import { isClutter, requireWithinLimits } from './import-limits.ts';

/** A folder's files, as a zip of it would hold them. Links to folders are not followed, so there can be no loop. */
export function filesInFolder(root: string): OfferedFile[] {
  const files: OfferedFile[] = [];
  let size = 0;
  const walk = (folder: string, prefix: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (isClutter(entry.name)) continue;
      const [place, path] = [join(folder, entry.name), `${prefix}/${entry.name}`];
      if (entry.isDirectory()) walk(place, path);
      const stats = statSync(place);
      if (!stats.isFile()) continue;
      size += stats.size;
      requireWithinLimits(files.length + 1, size);
      files.push({ path, bytes: readFileSync(place) });
    }
  };
  walk(root, basename(resolve(root)));
  return files;
}
