import type { Method, Template } from '@rowgate/core';
import { computed, type WritableComputedRef, watch } from 'vue';
import { type LocationQuery, useRoute, useRouter } from 'vue-router';
import { hasStatus } from '../api/api-error.ts';
import { type RequestState, useRequest } from '../api/use-request.ts';
import { useQueryValue } from '../controls/use-query-value.ts';
import { useSchema } from '../schema/schema-store.ts';
import { qualifiedName } from '../schema/sql-name.ts';
import { useTemplates } from '../templates/template-store.ts';
import { unstash } from './draft-stash.ts';
import { useEditor } from './editor-store.ts';
import { AS_FIELDS } from './media.ts';
import { copyOf, sampleTemplate, tableTemplate } from './samples.ts';
import { useConsole } from './try/console-store.ts';
import type { Version } from './use-editing.ts';

/** Opens the template that the address names, now and whenever it changes. */
export function useRoutedTemplate(): RequestState<Version<Template> | undefined> {
  const route = useRoute();
  const router = useRouter();
  const editor = useEditor();
  const tryIt = useConsole();
  const routedId = (): string => String(route.params.id ?? '');

  async function load(): Promise<Version<Template> | undefined> {
    const id = routedId();
    if (!id) return { value: await startingPoint(route.query) };
    try {
      return await AS_FIELDS.read(id);
    } catch (error) {
      // An edit from before a reload is worth opening even if the file has gone or broken since.
      const kept = unstash<Template>(`${AS_FIELDS.name}.${id}`);
      if (kept || !hasStatus(error, 422)) return kept?.base ?? Promise.reject(error);
      await router.replace({ name: 'text', params: { id } });
      return undefined;
    }
  }

  const opening = useRequest(load);
  watch(
    () => opening.value,
    (version) => {
      if (!version) return;
      editor.open(routedId(), version);
      tryIt.reset();
    },
    { flush: 'sync' },
  );
  watch(routedId, (id) => {
    const justSaved = id !== '' && id === editor.editing.id && opening.value;
    if (route.name !== 'editor' || justSaved) return;
    opening.reset();
    void opening.run();
  });
  void opening.run();
  return opening;
}

/** A new template is a copy of another, the list of a table's rows, or the sample. */
async function startingPoint({ from, table }: LocationQuery): Promise<Template> {
  const [templates, schema, editor] = [useTemplates(), useSchema(), useEditor()];
  await Promise.all([templates.request.run(), table && schema.request.run()]);
  if (typeof from === 'string') return copyOf((await AS_FIELDS.read(from)).value);
  const chosen = schema.tables.find((candidate) => qualifiedName(candidate) === table);
  if (chosen) return tableTemplate(chosen);
  const uris = templates.all.map(({ uri }) => uri);
  return sampleTemplate(editor.defaultDialect, uris);
}

/** The handler in view: the one that the address names, or else the first. */
export function useRoutedMethod(): WritableComputedRef<Method> {
  const editor = useEditor();
  const routed = useQueryValue('method');
  return computed({
    get: () => editor.methods.find((method) => method === routed.value) ?? editor.methods[0] ?? 'GET',
    set: (method) => {
      routed.value = method;
    },
  });
}
