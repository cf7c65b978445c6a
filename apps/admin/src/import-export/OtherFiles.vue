<script setup lang="ts">
import { Download } from '@lucide/vue';
import type { ImportedFile } from '@rowgate/core/admin-api';
import { download } from '../controls/download.ts';
import NoticeBox from '../controls/NoticeBox.vue';

defineProps<{ files: readonly ImportedFile[]; tone: 'amber' | 'blue' }>();
</script>

<template>
  <NoticeBox :tone="tone">
    <div class="stack tight">
      <p><slot /></p>
      <div v-for="{ path, text } in files" :key="path" class="row wrap">
        <code>{{ path }}</code>
        <button
          type="button"
          class="button compact"
          :aria-label="`Download ${path}`"
          @click="download(path.replace(/.*\//, ''), text)"
        >
          <Download />
          Download
        </button>
      </div>
    </div>
  </NoticeBox>
</template>
