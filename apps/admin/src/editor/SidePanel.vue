<script setup lang="ts">
import type { Method } from '@rowgate/core';
import { computed } from 'vue';
import TabList from '../controls/TabList.vue';
import { useQueryValue } from '../controls/use-query-value.ts';
import SchemaBrowser from '../schema/SchemaBrowser.vue';
import HistoryPanel from './history/HistoryPanel.vue';
import TranslationPanel from './TranslationPanel.vue';
import { useConsole } from './try/console-store.ts';
import TryConsole from './try/TryConsole.vue';
import { useShortcut } from './use-edit-guards.ts';

const TITLES = { try: 'Try it', translation: 'Translation', history: 'History', schema: 'Schema' };
const PANELS = Object.keys(TITLES) as (keyof typeof TITLES)[];

const { method } = defineProps<{ method: Method }>();

const tryIt = useConsole();
const routed = useQueryValue('panel', 'try');
const panel = computed(() => PANELS.find((name) => name === routed.value) ?? 'try');

useShortcut('enter', () => {
  routed.value = 'try';
  void tryIt.trial.run(method);
});
</script>

<template>
  <aside class="card" aria-label="Tools">
    <TabList :model-value="panel" :tabs="PANELS" label="Tools" @update:model-value="routed = $event">
      <template #tab="{ tab }">{{ TITLES[tab] }}</template>
      <TryConsole v-if="panel === 'try'" :method="method" />
      <TranslationPanel v-else-if="panel === 'translation'" class="padded" :method="method" />
      <HistoryPanel v-else-if="panel === 'history'" class="padded" />
      <SchemaBrowser v-else class="padded" />
    </TabList>
  </aside>
</template>
