import { decodeText, EncodingError } from '@rowgate/core';
import type { ImportFormat, OfferedFile } from '../import-format.ts';
import { MENTIONS_ORDS } from '../ords/ords-calls.ts';
import { isScript } from '../scripts/find-scripts.ts';
import { ScriptSet } from '../scripts/script-set.ts';

/** Scripts that define ORDS resources, with any other scripts that came beside them. */
export const ordsScripts: ImportFormat = {
  label: 'ORDS scripts',
  foreign: true,
  select(files, all) {
    // A project's migrations may well call ORDS, and it is still a project.
    if (all.some(({ path }) => /(^|\/)rowgate\.(ya?ml|json)$/i.test(path))) return [];
    const scripts = files.filter((file) => !file.liesOutside && isScript(file, all.length === 1));
    return scripts.some(mayDefineResources) ? scripts : [];
  },
  read: (files, all, wishes) => ({ scripts: new ScriptSet(files, all, wishes) }),
};

function mayDefineResources({ bytes }: OfferedFile): boolean {
  try {
    return MENTIONS_ORDS.test(decodeText(bytes));
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    // Reading it will name the cause.
    return true;
  }
}
