import type { ImportResult } from '@rowgate/core/admin-api';
import { exportTemplates } from '../../import-export/export-templates.ts';
import { importRefusal, type Offer } from '../../import-export/import-templates.ts';
import { filesIn, readImport } from '../../import-export/read-import.ts';
import { runImport } from '../../import-export/run-import.ts';
import { Problem } from '../../problems/problem.ts';
import type { ServerContext } from '../../server-context.ts';
import type { Operations } from '../operation.ts';

export function importExportOperations(context: ServerContext): Operations<'exportTemplates' | 'importTemplates'> {
  const { store, registry, settings, database } = context;
  return {
    async exportTemplates({ query, reply }) {
      const { zip } = await exportTemplates(store, query.id === undefined ? undefined : [query.id].flat());
      reply.type('application/zip').header('content-disposition', 'attachment; filename="templates.zip"');
      return zip;
    },
    async importTemplates({ request, query, body }) {
      if (request.headers['content-type']?.toLowerCase().startsWith('multipart/')) {
        throw new Problem('unsupported-media-type', 'Send the file itself as the body, as curl --data-binary does.');
      }
      const [entries, excludes, defined = []] = [query.entry, query.exclude, query.define].map((each) =>
        [each ?? []].flat(),
      );
      const content = readImport(await filesIn(query.name ?? '', body), { entries, excludes });
      const defines = Object.fromEntries(defined.map((pair) => [pair.split('=')[0], pair.replace(/^[^=]*=?/, '')]));
      const preview = query.preview === 'true';
      const { result, offers } = await runImport(content, {
        settings,
        store,
        preview,
        database,
        answers: { defines },
        live: registry.target,
      });
      if (preview) return withTexts(result, offers);
      if (!result.applied) throw importRefusal(result);
      await registry.refresh();
      return result;
    },
  };
}

function withTexts(result: ImportResult, offers: readonly Offer[]): ImportResult {
  const texts = new Map(offers.map(({ id, text }) => [id, text]));
  const templates = result.templates.map((template) =>
    template.change === 'unchanged' ? template : { ...template, text: texts.get(template.id) },
  );
  return { ...result, templates };
}
