<script setup lang="ts">
import type { ImportedTemplate } from '@rowgate/core/admin-api';
import { computed } from 'vue';
import ImportedEntry from './ImportedEntry.vue';
import OutcomeList from './OutcomeList.vue';

/** In the order of listing: what stops the import comes first. */
const CHANGES = {
  invalid: { label: 'Invalid', tone: 'red' },
  clash: { label: 'Clash', tone: 'red' },
  changed: { label: 'Changed', tone: 'amber' },
  added: { label: 'Added', tone: 'green' },
  unchanged: { label: 'Unchanged', tone: 'plain' },
} as const;

const { templates } = defineProps<{ templates: readonly ImportedTemplate[]; applied: boolean }>();
const items = computed(() => templates.map((template) => ({ ...template, outcome: template.change })));
</script>

<template>
  <OutcomeList v-slot="{ item }" title="Templates" :items="items" :outcomes="CHANGES">
    <ImportedEntry :key="item.id" :template="item" :applied="applied" />
  </OutcomeList>
</template>
