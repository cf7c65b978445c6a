<script setup lang="ts">
import { computed } from 'vue';
import { RouterLink } from 'vue-router';
import FileDrop from '../controls/FileDrop.vue';
import NoticeBox from '../controls/NoticeBox.vue';
import { count } from '../controls/wording.ts';
import PageHeader from '../shell/PageHeader.vue';
import ImportReport from './ImportReport.vue';
import { useImport } from './use-import.ts';

const chosen = useImport();
const { request } = chosen;
const result = computed(() => request.value);
/** Such as "2 templates and 1 migration"; empty when nothing would change. */
const changes = computed(() => {
  const template = result.value?.templates.filter(({ change }) => change !== 'unchanged').length ?? 0;
  const migration = result.value?.files.filter(({ runs, path }) => runs && path.startsWith('migrations/')).length ?? 0;
  return Object.entries({ template, migration })
    .flatMap(([noun, number]) => (number > 0 ? [count(number, noun)] : []))
    .join(' and ');
});
</script>

<template>
  <div class="page">
    <PageHeader title="Import">You see what would change first. An import is all or nothing.</PageHeader>
    <FileDrop v-model="chosen.file" class="chooser" :class="{ empty: !chosen.file }" label="File to import">
      <span class="soft small">
        {{
          result
            ? `Read as: ${result.format}`
            : 'A Rowgate zip, a YAML or JSON template, an ORDS export script or Listener XML'
        }}
      </span>
    </FileDrop>
    <NoticeBox v-if="request.error" tone="red">{{ request.error }}</NoticeBox>
    <p v-else-if="request.pending && !result" class="soft" role="status">Checking the file against the database…</p>
    <template v-if="result">
      <NoticeBox v-if="result.applied" tone="green">
        Imported {{ changes }}. <RouterLink :to="{ name: 'templates' }">See the list</RouterLink>.
      </NoticeBox>
      <NoticeBox v-else-if="!result.importable" tone="red">
        Nothing can be imported until the clashes and invalid templates below are fixed.
      </NoticeBox>
      <NoticeBox v-else-if="!changes" tone="blue">This file would change nothing.</NoticeBox>
      <div v-else class="row wrap">
        <p class="grow soft" role="status">
          {{ request.pending ? 'Importing…' : 'This is a preview. Nothing has changed yet.' }}
        </p>
        <button type="button" class="button primary" :disabled="request.pending" @click="request.run(false)">
          Import {{ changes }}
        </button>
      </div>
      <ImportReport :result="result" />
    </template>
  </div>
</template>

<style scoped>
.chooser {
  --drop-padding: 18px;
  border-radius: var(--radius-large);
  background: var(--surface);
}

.chooser.empty {
  --drop-padding: 72px;
}
</style>
