import { Problem } from '../problems/problem.ts';
import { IMPORT_FORMATS } from './formats/import-formats.ts';
import type { ImportFormat, OfferedFile, Reading } from './import-format.ts';
import type { Wishes } from './scripts/choose-scripts.ts';
import { isZip, unzip } from './unzip.ts';

const NAMES_SHOWN = 10;
const EXPECTED =
  'Templates are .yaml, .yml or .json files, scripts that call ORDS.DEFINE_HANDLER, or APEX Listener XML, alone or in a zip.';

export interface ImportContent extends Required<Omit<Reading, 'scripts'>>, Pick<Reading, 'scripts'> {
  readonly format: string;
}

/** The files in an upload: those of a zip, or else the upload itself. */
export async function filesIn(name: string, bytes: Buffer): Promise<OfferedFile[]> {
  if (bytes.length === 0) throw new Problem('bad-import', `${name || 'The file'} is empty.`);
  if (isZip(bytes)) return unzip(bytes);
  if (/\.zip$/i.test(name)) throw new Problem('bad-import', `${name} is not a zip.`);
  return [{ path: name.replaceAll('\\', '/'), bytes }];
}

/** Hands each file to its format. A file that none takes is named in a note. */
export function readImport(files: readonly OfferedFile[], wishes: Wishes = {}): ImportContent {
  const unread = new Set(files);
  const readings: (Reading & Pick<ImportFormat, 'label' | 'foreign'>)[] = [];
  for (const { label, foreign = false, select, read } of IMPORT_FORMATS) {
    const selected = !foreign && readings.some((it) => it.foreign) ? [] : select([...unread], files);
    for (const file of selected) unread.delete(file);
    if (selected.length > 0) readings.push({ label, foreign, ...read(selected, files, wishes) });
  }
  if (readings.length === 0) {
    const found = files.length === 0 ? 'There are no files' : `Nothing can be imported from ${namesOf(files)}`;
    const quoting = files.filter(({ bytes }) => /\bords\.define_/i.test(Buffer.from(bytes).toString('latin1')));
    const advice = quoting.length > 0 ? ` ORDS calls are quoted in ${namesOf(quoting)}: save them as a .sql file.` : '';
    throw new Problem('bad-import', `${found}. ${EXPECTED}${advice}`);
  }
  const scripts = readings.find((reading) => reading.scripts)?.scripts;
  // An application's repository is full of other things, which no one takes for templates.
  const leftOut = unread.size === 0 || scripts ? [] : [`Left out, as they are not templates: ${namesOf([...unread])}.`];
  return {
    format: readings.map(({ label }) => label).join(' and '),
    templates: readings.flatMap(({ templates = [] }) => templates),
    converted: readings.flatMap(({ converted = [] }) => converted),
    scripts,
    handlers: readings.flatMap(({ handlers = [] }) => handlers),
    files: readings.flatMap(({ files: extra = [] }) => extra),
    notes: [...readings.flatMap(({ notes = [] }) => notes), ...leftOut],
  };
}

function namesOf(files: readonly OfferedFile[]): string {
  const names = files.slice(0, NAMES_SHOWN).map(({ path }) => path);
  return names.join(', ') + (files.length > NAMES_SHOWN ? ` and ${files.length - NAMES_SHOWN} more` : '');
}
