import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, join, resolve, sep } from 'node:path';
import type { OfferedFile } from './import-format.ts';
import { isClutter, isNeverRead, requireWithinLimits } from './import-limits.ts';

/** A folder's files, as a zip of it would hold them. Links to folders are not followed, so there can be no loop. */
export function filesInFolder(root: string): OfferedFile[] {
  const files: OfferedFile[] = [];
  const inside = join(realpathSync(root), sep);
  let size = 0;
  const walk = (folder: string, prefix: string): void => {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (isClutter(entry.name)) continue;
      const [place, path] = [join(folder, entry.name), `${prefix}/${entry.name}`];
      if (entry.isDirectory()) walk(place, path);
      const stats = statSync(place, { throwIfNoEntry: false });
      if (!stats?.isFile()) continue;
      const isRead = !isNeverRead(path);
      size += isRead ? stats.size : 0;
      requireWithinLimits(files.length + 1, size);
      const liesOutside = entry.isSymbolicLink() && !realpathSync(place).startsWith(inside);
      files.push({ path, bytes: isRead ? readFileSync(place) : new Uint8Array(), ...(liesOutside && { liesOutside }) });
    }
  };
  walk(root, basename(resolve(root)));
  return files;
}
