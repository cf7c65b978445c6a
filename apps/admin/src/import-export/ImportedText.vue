<script setup lang="ts">
import { yaml } from '@codemirror/lang-yaml';
import { call } from '../api/client.ts';
import { useRequest } from '../api/use-request.ts';
import CodeEditor from '../code/CodeEditor.vue';
import DiffView from '../code/DiffView.vue';
import RequestStatus from '../controls/RequestStatus.vue';

const YAML_LANGUAGE = yaml();

const { id, replaces } = defineProps<{ id: string; text: string; replaces: boolean }>();

const present = useRequest(() => call('getTemplateText', { path: { id } }));
if (replaces) void present.run();
</script>

<template>
  <CodeEditor
    v-if="!replaces"
    :model-value="text"
    :language="YAML_LANGUAGE"
    :control="{ 'aria-label': 'File' }"
    readonly
  />
  <DiffView
    v-else-if="present.value"
    :before="present.value.text"
    :after="text"
    before-label="Now"
    after-label="After the import"
  />
  <RequestStatus v-else :request="present" />
</template>
