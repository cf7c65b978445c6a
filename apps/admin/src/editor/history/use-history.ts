import type { History, Revision } from '@rowgate/core/admin-api';
import { computed, reactive, ref, watch } from 'vue';
import { call, send } from '../../api/client.ts';
import { type RequestState, useRequest } from '../../api/use-request.ts';
import { useToasts } from '../../shell/toast-store.ts';
import { useEditor } from '../editor-store.ts';
import { AS_FIELDS } from '../media.ts';
import { isSame } from '../template-text.ts';
import { settleEdit } from '../use-edit-guards.ts';

interface Comparison {
  readonly revision: Revision;
  /** Absent for the first revision. */
  readonly previous: Revision | undefined;
}

export interface TemplateHistory {
  readonly list: RequestState<History>;
  readonly comparison: RequestState<Comparison | undefined>;
  /** The number of the revision in view. */
  selected: number | undefined;
  /** Whether the revision in view is what the editor last read or saved. */
  readonly isCurrent: boolean;
  restore(revision: number): Promise<void>;
}

/** The revisions of the template in the editor, read again after each save. */
export function useHistory(): TemplateHistory {
  const { editing } = useEditor();
  const toasts = useToasts();
  const selected = ref<number>();
  const list = useRequest(async () =>
    editing.id ? call('getHistory', { path: { id: editing.id } }) : { revisions: [] },
  );
  const numbers = computed(() => list.value?.revisions.map(({ revision }) => revision) ?? []);

  const read = (revision: number): Promise<Revision> => call('getRevision', { path: { id: editing.id, revision } });
  const comparison = useRequest(async () => {
    if (selected.value === undefined) return undefined;
    const before = numbers.value[numbers.value.indexOf(selected.value) + 1];
    const [revision, previous] = await Promise.all([read(selected.value), before ? read(before) : undefined]);
    return { revision, previous };
  });
  const isCurrent = computed(
    () => selected.value === numbers.value[0] && isSame(comparison.value?.revision.template, editing.base.value),
  );

  watch(
    () => editing.base,
    () => list.run(),
    { immediate: true },
  );
  watch(numbers, ([newest]) => {
    selected.value = newest;
  });
  watch(selected, () => comparison.run());

  async function restore(revision: number): Promise<void> {
    if (!(await settleEdit(editing))) return;
    const { id, base } = editing;
    await send('restoreRevision', { path: { id, revision }, headers: { 'if-match': base.entityTag } });
    const restored = await AS_FIELDS.read(id);
    if (editing.id === id) editing.rebase(restored, restored.value);
    toasts.show({ message: `Restored revision ${revision}` });
  }

  return reactive({ list, comparison, selected, isCurrent, restore });
}
