<script setup lang="ts">
import { json } from '@codemirror/lang-json';
import { Plus } from '@lucide/vue';
import type { Method } from '@rowgate/core';
import { storeToRefs } from 'pinia';
import { computed } from 'vue';
import CodeEditor from '../../code/CodeEditor.vue';
import FileDrop from '../../controls/FileDrop.vue';
import SelectInput from '../../controls/SelectInput.vue';
import { useConsole } from './console-store.ts';
import PairList from './PairList.vue';

const KINDS = { none: 'None', json: 'Fields as JSON', form: 'Fields as a form', text: 'Typed text', file: 'File' };
const JSON_LANGUAGE = json();

const { method } = defineProps<{ method: Method }>();

const tryIt = useConsole();
const { form } = storeToRefs(tryIt);
const kind = computed(() => tryIt.bodyKindOf(method));
</script>

<template>
  <div class="pair">
    <label for="body-kind">Body</label>
    <SelectInput
      id="body-kind"
      :model-value="kind"
      :options="KINDS"
      @update:model-value="form.bodyKinds[method] = $event"
    />
  </div>
  <template v-if="kind === 'text'">
    <label class="pair">
      Content-Type
      <input v-model="form.contentType" class="input mono" spellcheck="false">
    </label>
    <CodeEditor
      v-model="form.text"
      class="text"
      :control="{ 'aria-label': 'Body text' }"
      :language="form.contentType.includes('json') ? JSON_LANGUAGE : undefined"
    />
  </template>
  <template v-if="kind === 'form' || kind === 'json'">
    <PairList :pairs="form.fields" noun="Field" />
    <div class="more row">
      <button type="button" class="button quiet compact" @click="form.fields.push({ name: '', value: '' })">
        <Plus /> Field
      </button>
      <button
        v-if="form.file && kind === 'form'"
        type="button"
        class="button quiet compact push"
        @click="form.file = undefined"
      >
        Remove the file
      </button>
    </div>
  </template>
  <FileDrop v-if="kind === 'form' || kind === 'file'" v-model="form.file" label="File to send" />
</template>

<style scoped>
.more {
  margin-inline: -8px;
}

.text {
  --code-min-height: 80px;
  --code-max-height: 240px;
}
</style>
