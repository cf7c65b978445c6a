import { posix } from 'node:path';
import { readTemplate } from '@rowgate/core';
import { suggestTemplateId } from '@rowgate/core/admin-api';
import { templateIdOf } from '../../stores/template-files.ts';
import { decodeOffered, type ImportFormat, type OfferedFile } from '../import-format.ts';

const SETTINGS_FILE = /(^|\/)rowgate\.(ya?ml|json)$/i;

/** An export, a zipped project or single files, at any depth. */
export const rowgateTemplates: ImportFormat = {
  label: 'Rowgate templates',
  select(files) {
    const candidates = files.filter(({ path }) => path === '' || templateIdOf(posix.basename(path)) !== undefined);
    // A whole project has other YAML and JSON besides its templates.
    const filed = candidates.filter((file) => liesIn('templates', file));
    return filed.length > 0 ? filed : candidates.filter(({ path }) => !SETTINGS_FILE.test(path));
  },
  read: (files) => ({
    templates: files.map((file) => {
      const text = decodeOffered(file);
      const id = templateIdOf(posix.basename(file.path)) ?? suggestTemplateId(readTemplate(text).template?.uri ?? '');
      return { id, text };
    }),
  }),
};

export const projectMigrations: ImportFormat = {
  label: 'migrations',
  select: (files) => files.filter((file) => liesIn('migrations', file) && /\.sql$/i.test(file.path)),
  read: (files) => ({
    templates: [],
    files: files.map((file) => ({ path: `migrations/${posix.basename(file.path)}`, text: decodeOffered(file) })),
  }),
};

function liesIn(folder: string, { path }: OfferedFile): boolean {
  return posix.basename(posix.dirname(path)).toLowerCase() === folder;
}
