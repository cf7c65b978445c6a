<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import type { ImportedTemplate } from '@rowgate/core/admin-api';
import { defineAsyncComponent, ref } from 'vue';
import { RouterLink } from 'vue-router';
import DiagnosticLines from '../controls/DiagnosticLines.vue';
import UriText from '../controls/UriText.vue';

const ImportedText = defineAsyncComponent(() => import('./ImportedText.vue'));

defineProps<{ template: ImportedTemplate; applied: boolean }>();
const open = ref(false);
</script>

<template>
  <RouterLink v-if="applied" :to="{ name: 'editor', params: { id: template.id } }">
    <UriText :uri="template.uri ?? template.id" />
  </RouterLink>
  <UriText v-else :uri="template.uri ?? template.id" />
  <p class="soft small">{{ template.id }}</p>
  <DiagnosticLines :diagnostics="template.diagnostics" with-field />
  <details v-if="template.text !== undefined" @toggle.self="open = ($event.target as HTMLDetailsElement).open">
    <summary class="row soft small">
      <ChevronRight class="chevron" />
      {{ template.change === 'changed' ? 'Show the changes' : 'Show the file' }}
    </summary>
    <ImportedText v-if="open" :id="template.id" :text="template.text" :replaces="template.change === 'changed'" />
  </details>
</template>

<style scoped>
summary {
  gap: 2px;
  width: fit-content;
  margin-left: -4px;
  padding-block: 3px;
}
</style>
