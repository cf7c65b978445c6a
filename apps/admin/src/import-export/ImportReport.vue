<script setup lang="ts">
import type { ImportResult } from '@rowgate/core/admin-api';
import { computed } from 'vue';
import MethodBadge from '../controls/MethodBadge.vue';
import NoticeBox from '../controls/NoticeBox.vue';
import UriText from '../controls/UriText.vue';
import ImportCauses from './ImportCauses.vue';
import ImportedTemplates from './ImportedTemplates.vue';
import OtherFiles from './OtherFiles.vue';
import OutcomeList from './OutcomeList.vue';

const HANDLER_OUTCOMES = {
  unsupported: { label: 'Unsupported', tone: 'red' },
  attention: { label: 'To review', tone: 'amber' },
  imported: { label: 'Converted', tone: 'green' },
} as const;

const { result } = defineProps<{ result: ImportResult }>();
const run = computed(() => result.files.filter(({ runs }) => runs));
const left = computed(() => result.files.filter(({ runs }) => !runs));
</script>

<template>
  <ImportCauses v-if="result.causes?.length" :causes="result.causes" />
  <OtherFiles v-if="run.length > 0" :files="run" tone="blue">
    {{ result.applied ? 'Saved in the project and run' : 'The import also saves these in the project, and runs them' }}
    on the embedded database:
  </OtherFiles>
  <OtherFiles v-if="left.length > 0" :files="left" tone="amber">
    <strong>These files are not imported, and the templates may need them.</strong>
    Save each under its path in the project, or use <code>rowgate import</code>. A migration runs at the next start on
    the embedded database, and by <code>rowgate migrate</code> on any other.
  </OtherFiles>
  <NoticeBox v-if="result.notes.length > 0" tone="blue">
    <ul class="stack tight">
      <li v-for="(note, index) in result.notes" :key="index">{{ note }}</li>
    </ul>
  </NoticeBox>
  <OutcomeList v-slot="{ item }" title="Handlers" :items="result.handlers" :outcomes="HANDLER_OUTCOMES">
    <p class="row"><MethodBadge :method="item.method" /> <UriText :uri="item.uri" /></p>
    <p v-if="item.reason" class="soft small">{{ item.reason }}</p>
  </OutcomeList>
  <ImportedTemplates :templates="result.templates" :applied="result.applied" />
</template>
