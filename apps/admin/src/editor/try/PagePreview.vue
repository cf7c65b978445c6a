<script setup lang="ts">
import { computed } from 'vue';
import { cspNonce } from '../../shell/csp-nonce.ts';
import { previewPage } from './preview-page.ts';

const { html, url } = defineProps<{ html: string; url: string }>();
const page = computed(() => previewPage(html, url, cspNonce()));
</script>

<template>
  <!-- A new frame for each page, since changing srcdoc would add to the browser's history. -->
  <iframe :key="page" sandbox="" :srcdoc="page" title="The answer as a page" />
  <p class="soft small">Scripts, links and forms are off in this preview.</p>
</template>

<style scoped>
iframe {
  width: 100%;
  height: max(380px, 100dvh - 400px);
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: white;
  color-scheme: light;
}
</style>
