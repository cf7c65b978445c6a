<script setup lang="ts">
import { History, RotateCcw } from '@lucide/vue';
import { computed } from 'vue';
import DiffView from '../../code/DiffView.vue';
import EmptyState from '../../controls/EmptyState.vue';
import RequestStatus from '../../controls/RequestStatus.vue';
import { formatMoment } from '../../controls/wording.ts';
import { useHistory } from './use-history.ts';

const ACTIONS = {
  saved: 'Saved',
  imported: 'Imported',
  restored: 'Restored',
  deleted: 'Deleted',
  found: 'Edited as a file',
};

const history = useHistory();
const shown = computed(() => history.comparison.value);
</script>

<template>
  <div class="stack">
    <RequestStatus :request="history.list" />
    <EmptyState v-if="history.list.value?.revisions.length === 0" :icon="History" title="No revisions yet">
      Each save, import and deletion is kept here, and can be restored.
    </EmptyState>
    <ol v-else class="revisions" aria-label="Revisions">
      <li v-for="{ revision, action, at } in history.list.value?.revisions" :key="revision">
        <button
          type="button"
          class="choice"
          :aria-current="revision === history.selected"
          @click="history.selected = revision"
        >
          <code class="soft">#{{ revision }}</code>
          {{ ACTIONS[action] }}
          <time class="push soft small" :datetime="at">{{ formatMoment(at) }}</time>
        </button>
      </li>
    </ol>
    <RequestStatus :request="history.comparison" />
    <template v-if="shown">
      <DiffView
        :before="shown.previous?.text ?? ''"
        :after="shown.revision.text"
        :before-label="shown.previous ? `Revision ${shown.previous.revision}` : 'Nothing'"
        :after-label="`Revision ${shown.revision.revision}`"
      />
      <p v-if="history.isCurrent" class="soft small push">This is the saved version.</p>
      <button v-else type="button" class="button push" @click="history.restore(shown.revision.revision)">
        <RotateCcw />
        Restore revision {{ shown.revision.revision }}
      </button>
    </template>
  </div>
</template>

<style scoped>
.revisions {
  max-height: 176px;
  overflow-y: auto;
}
</style>
