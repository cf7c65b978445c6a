<script setup lang="ts">
import { RotateCcw, Trash2 } from '@lucide/vue';
import { call } from '../api/client.ts';
import { useRequest } from '../api/use-request.ts';
import EmptyState from '../controls/EmptyState.vue';
import GrowingList from '../controls/GrowingList.vue';
import RequestStatus from '../controls/RequestStatus.vue';
import UriText from '../controls/UriText.vue';
import { formatMoment } from '../controls/wording.ts';
import PageHeader from '../shell/PageHeader.vue';
import { useTemplates } from './template-store.ts';

const templates = useTemplates();
const deleted = useRequest(async () => (await call('listDeleted')).templates);

async function restore(id: string): Promise<void> {
  await templates.restore([id]);
  await deleted.run();
}

void deleted.run();
</script>

<template>
  <div class="page">
    <PageHeader title="Deleted templates">A deleted template keeps its history, and can be brought back.</PageHeader>
    <RequestStatus :request="deleted" />
    <div v-if="deleted.value" class="card">
      <GrowingList v-slot="{ shown }" :items="deleted.value">
        <ul class="divided">
          <li v-for="{ id, uri, at } in shown" :key="id" class="row padded">
            <div class="grow breakable">
              <UriText :uri="uri ?? id" />
              <p class="soft small">{{ id }}, deleted {{ formatMoment(at) }}</p>
            </div>
            <button type="button" class="button" :aria-label="`Restore ${id}`" @click="restore(id)">
              <RotateCcw /> Restore
            </button>
          </li>
        </ul>
      </GrowingList>
      <EmptyState v-if="deleted.value.length === 0" :icon="Trash2" title="Nothing here"
        >No template is deleted.</EmptyState
      >
    </div>
  </div>
</template>
