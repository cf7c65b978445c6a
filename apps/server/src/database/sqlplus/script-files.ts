import { posix } from 'node:path';
import { UserError } from '../../problems/user-error.ts';
import type { ScriptFile, ScriptFiles } from './script.ts';

/** Files that are at hand by their paths. Scripts from Windows spell names in any letter case. */
export function filesAmong(texts: ReadonlyMap<string, string>): ScriptFiles {
  const names = new Map([...texts.keys()].map((name) => [name.toLowerCase(), name]));
  return {
    read(path) {
      const name = texts.has(path) ? path : names.get(path.toLowerCase());
      return name === undefined ? undefined : { name, text: texts.get(name) ?? '' };
    },
  };
}

export interface IncludeSearch {
  /** Written `@@`. */
  readonly besideCaller: boolean;
  /** The folder of the file that holds the line. */
  readonly caller: string;
  /** What stands for the folder where SQL*Plus was started: that of the first script, until CD changes it. */
  readonly working: string;
}

/** Finds the file that `@`, `@@` or START names. Throws `UserError`. */
export function findInclude(written: string, search: IncludeSearch, files: ScriptFiles | undefined): ScriptFile {
  const path = written.replaceAll('\\', '/');
  if (!files) throw new UserError(`Cannot run ${written}: this script came without its folder.`);
  if (/^(?:\?|\$ORACLE_HOME|%ORACLE_HOME%)\//i.test(path)) {
    throw new UserError(`Cannot run ${written}: it is a script of Oracle's own installation. Remove the line.`);
  }
  if (/^\w\w+:\/\//.test(path)) throw new UserError(`Cannot run ${written}: a script can include only files.`);
  const isAbsolute = /^(?:\/|[a-z]:\/)/i.test(path);
  const places = isAbsolute ? [path] : foldersFor(path, search).map((folder) => posix.join(folder, path));
  const inside = places.filter((place) => !/^\.\.(?:\/|$)/.test(place));
  for (const place of inside) {
    const file = (posix.extname(place) === '' ? files.read(`${place}.sql`) : undefined) ?? files.read(place);
    if (file) return file;
  }
  if (isAbsolute || inside[0] !== places[0]) throw outsideFolder(written);
  throw new UserError(`Cannot run ${written}: there is no such file.`);
}

export function outsideFolder(path: string): UserError {
  return new UserError(`Cannot run ${path}: it lies outside the folder that scripts may be read from.`);
}

/** Nothing says where the author started SQL*Plus, so the folders above the first script are tried too. */
function foldersFor(path: string, { besideCaller, caller, working }: IncludeSearch): string[] {
  // Older versions of SQL*Plus take `@@` for `@` when a folder follows.
  if (besideCaller) return path.includes('/') ? [caller, working] : [caller];
  const parts = working.split('/');
  const above = parts.map((_, index) => parts.slice(0, parts.length - index - 1).join('/') || '.');
  return [working, caller, ...above];
}
