import { posix } from 'node:path';
import { readTemplate } from '@rowgate/core';
import { suggestTemplateId } from '@rowgate/core/admin-api';
import { templateIdOf } from '../../stores/template-files.ts';
import { decodeOffered, type ImportFormat, type OfferedFile } from '../import-format.ts';

const SETTINGS_FILE = /(^|\/)rowgate\.(ya?ml|json)$/i;

/** An export, a zipped project or single files, at any depth. */
export const rowgateTemplates: ImportFormat = {
  label: 'Rowgate templates',
  select(files, all) {
    const candidates = files.filter(({ path }) => path === '' || templateIdOf(posix.basename(path)) !== undefined);
    // A whole project has other YAML and JSON besides its templates.
    const filed = candidates.filter((file) => liesIn('templates', file));
    if (filed.length > 0) return filed;
    return candidates.filter((file) => !SETTINGS_FILE.test(file.path) && (all.length === 1 || mayBeTemplate(file)));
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

/** Other tools keep YAML and JSON too. */
function mayBeTemplate({ bytes }: OfferedFile): boolean {
  return /(^|[{,\s\xbf\xfe\xff])["']?(uri|handlers)["']?\s*:/i.test(
    Buffer.from(bytes).toString('latin1').replaceAll('\0', ''),
  );
}

function liesIn(folder: string, { path }: OfferedFile): boolean {
  return posix.basename(posix.dirname(path)).toLowerCase() === folder;
}
