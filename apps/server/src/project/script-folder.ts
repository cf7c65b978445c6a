import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import type { ScriptFiles } from '../database/sqlplus/script.ts';
import { outsideFolder } from '../database/sqlplus/script-files.ts';
import { readTextFile } from './text-files.ts';

/** The files in a folder and below it, for scripts to include. No path and no link leads out of it. */
export function filesIn(folder: string): ScriptFiles {
  return {
    read(wanted) {
      const relative = pathWithin(folder, path.resolve(folder, wanted));
      const found = relative === undefined ? undefined : inAnyCase(folder, relative);
      if (found === undefined) return undefined;
      const real = realpathSync(found);
      const name = pathWithin(realpathSync(folder), real);
      if (name === undefined) throw outsideFolder(wanted);
      return statSync(real).isFile() ? { name, text: readTextFile(real) } : undefined;
    },
  };
}

/** The path of a file from a folder, with `/` between its parts. Undefined if the file is elsewhere. */
export function pathWithin(folder: string, file: string): string | undefined {
  const relative = path.relative(folder, file);
  const parts = relative.split(path.sep);
  return parts[0] === '..' || path.isAbsolute(relative) ? undefined : parts.join('/');
}

/** Scripts that were written on Windows or macOS spell names in any letter case. */
function inAnyCase(folder: string, relative: string): string | undefined {
  let found = folder;
  for (const part of relative.split('/')) {
    if (!statSync(found).isDirectory()) return undefined;
    const spelling = existsSync(path.join(found, part))
      ? part
      : readdirSync(found).find((name) => name.toLowerCase() === part.toLowerCase());
    if (spelling === undefined || !existsSync(path.join(found, spelling))) return undefined;
    found = path.join(found, spelling);
  }
  return found;
}
