<script setup lang="ts">
import type { Method } from '@rowgate/core';
import { storeToRefs } from 'pinia';
import { computed } from 'vue';
import ListInput from '../../controls/ListInput.vue';
import BodyEditor from './BodyEditor.vue';
import { useConsole } from './console-store.ts';
import PairList from './PairList.vue';

const HINTS = { uri: '', query: 'query key', field: 'field of the body', header: 'header' };

const { method } = defineProps<{ method: Method }>();

const tryIt = useConsole();
const { form } = storeToRefs(tryIt);
const inputs = computed(() => tryIt.inputsOf(method));
</script>

<template>
  <div class="request stack tight small">
    <label v-for="{ name, place } in inputs" :key="name" class="pair">
      <code class="truncate toned" data-tone="amber">{{ name }}</code>
      <input
        class="input mono"
        :placeholder="HINTS[place]"
        spellcheck="false"
        :value="form.values.get(name)"
        @input="form.values.set(name, ($event.target as HTMLInputElement).value)"
      >
    </label>
    <PairList :pairs="form.query" noun="Query key" />
    <PairList :pairs="form.headers" noun="Header" />
    <template v-if="form.caller !== undefined">
      <label class="pair">
        Caller's name
        <input v-model="form.caller" class="input mono" placeholder="anonymous" spellcheck="false">
      </label>
      <div class="pair">
        <label for="caller-roles">Caller's roles</label>
        <ListInput id="caller-roles" v-model="form.roles" placeholder="editor, admin" />
      </div>
    </template>
    <BodyEditor v-if="method !== 'GET'" :method="method" />
  </div>
</template>

<style scoped>
.request {
  --control-height: 32px;
}

.request:not(:has(*)) {
  display: none;
}

.request :deep(.pair) {
  display: grid;
  grid-template-columns: minmax(0, 1fr) minmax(0, 2fr);
  align-items: center;
  gap: 6px;
}
</style>
