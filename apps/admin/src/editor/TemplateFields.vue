<script setup lang="ts">
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import SelectInput from '../controls/SelectInput.vue';
import TextInput from '../controls/TextInput.vue';
import UriInput from '../templates/UriInput.vue';
import { useEditor } from './editor-store.ts';
import { HELP } from './field-help.ts';
import SourceField from './SourceField.vue';
import TemplateOptions from './TemplateOptions.vue';

const STRATEGIES = { hash: 'Secure Hash', query: 'Query', none: 'None' };

const editor = useEditor();
const draft = computed(() => editor.editing.draft);

// The query outlasts a look at another strategy.
let lastQuery = '';
const strategy = computed<keyof typeof STRATEGIES>({
  get: () => (typeof draft.value.etag === 'object' ? 'query' : (draft.value.etag ?? 'hash')),
  set: (chosen) => {
    if (typeof draft.value.etag === 'object') lastQuery = draft.value.etag.query;
    draft.value.etag = ({ hash: undefined, query: { query: lastQuery }, none: 'none' } as const)[chosen];
  },
});
</script>

<template>
  <section class="card padded stack" aria-label="Resource">
    <div class="address">
      <FormField v-slot="{ control }" label="URI Template" :help="HELP.uri" :diagnostics="editor.checks.at('uri')">
        <UriInput v-model="draft.uri" v-bind="control" />
      </FormField>
      <FormField v-slot="{ control }" label="Entity Tag" :help="HELP.etag">
        <SelectInput v-model="strategy" v-bind="control" :options="STRATEGIES" />
      </FormField>
    </div>
    <SourceField
      v-if="typeof draft.etag === 'object'"
      v-model="draft.etag.query"
      field="etag"
      label="Entity Tag Query"
      :help="HELP.etagQuery"
    />
    <TemplateOptions>
      <FormField v-slot="{ control }" class="whole" label="Description" :help="HELP.description">
        <TextInput v-model="draft.description" v-bind="control" />
      </FormField>
    </TemplateOptions>
  </section>
</template>

<style scoped>
.card {
  gap: 10px;
  padding-block: 12px;
}

.address {
  display: flex;
  flex-wrap: wrap;
  gap: 10px 14px;
}

.address > :first-child {
  flex: 99 1 260px;
}

.address > :last-child {
  flex: 1 0 140px;
}

.whole {
  grid-column: 1 / -1;
}
</style>
