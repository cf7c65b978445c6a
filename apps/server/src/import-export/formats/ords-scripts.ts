import { decodeText, EncodingError } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import { decodeOffered, type ImportFormat, type OfferedFile } from '../import-format.ts';
import { convertModules } from '../ords/convert-modules.ts';
import { homeSchema } from '../ords/home-schema.ts';
import { MENTIONS_ORDS } from '../ords/script-pieces.ts';
import { ScriptReader } from '../ords/script-reader.ts';

const SCRIPT = /\.(sql|ddl|pls|plsql|pk[sbgh]|pck|prc|fnc|trg)$/i;
const OTHER_FORMAT = /\.(ya?ml|json|xml|apex)$/i;
const BY_NAME = new Intl.Collator('en', { numeric: true });

/** Scripts that define ORDS resources, with any other scripts that came beside them. */
export const ordsScripts: ImportFormat = {
  label: 'ORDS scripts',
  foreign: true,
  select(files, all) {
    const scripts = files.filter(({ path }) => (all.length === 1 ? !OTHER_FORMAT.test(path) : SCRIPT.test(path)));
    // A project's migrations may well call ORDS, and it is still a project.
    if (all.some(({ path }) => /(^|\/)rowgate\.(ya?ml|json)$/i.test(path))) return [];
    return scripts.some(definesResources) ? scripts : [];
  },
  read(files) {
    const reader = new ScriptReader();
    const scripts = files.map((file) => ({ path: file.path, text: decodeOffered(file) }));
    for (const { path, text } of scripts.sort((a, b) => BY_NAME.compare(orderOf(a.path), orderOf(b.path)))) {
      if (files.length > 1 && uninstalls(text)) reader.notes.add(`${path} was left out, as it only removes things.`);
      else reader.read(path, text);
    }
    const { conversion, notes } = convertModules(reader.definitions);
    const all = [...reader.notes, ...notes];
    if (conversion.reports().length === 0) {
      throw new Problem(
        'bad-import',
        ['No ORDS handler is defined by the time that the script ends.', ...all].join(' '),
      );
    }
    return {
      converted: conversion.templates,
      handlers: conversion.refused,
      migrations: reader.migrations,
      schema: homeSchema(reader.migrations, reader.definitions.schema),
      notes: all,
    };
  },
};

function definesResources(file: OfferedFile): boolean {
  try {
    const text = decodeText(file.bytes);
    return MENTIONS_ORDS.test(text) && !/^(uri:|\s*[{<][^<])/m.test(text.slice(0, 200));
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    // Reading it will name the cause.
    return SCRIPT.test(file.path);
  }
}

/** A package's specification goes before its body. */
function orderOf(path: string): string {
  return path.replace(/\.pk[sh]$/i, '.pka');
}

function uninstalls(text: string): boolean {
  const removes = /\b(delete_(module|privilege)|drop_rest_for_schema|drop\s+table)\b/i;
  return removes.test(text) && !/\.\s*(define|create|add)_|\bcreate\s|\balter\s+table\b/i.test(text);
}
