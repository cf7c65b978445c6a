<script setup lang="ts">
import type { KeyStyle, Template } from '@rowgate/core';
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import SelectInput from '../controls/SelectInput.vue';
import { useEditor } from './editor-store.ts';
import { HELP } from './field-help.ts';

type Csv = NonNullable<Template['csv']>;

const { editing } = useEditor();
const draft = computed(() => editing.draft);

function setKeys(style: string | undefined): void {
  draft.value.keys = style === 'lower' ? undefined : (style as KeyStyle);
}

function setSeparator(separator: string | undefined): void {
  setCsv({ separator: separator === ',' ? undefined : (separator as Csv['separator']) });
}

function setCsv(change: Csv): void {
  const { separator, bom } = { ...draft.value.csv, ...change };
  draft.value.csv = separator || bom ? { ...(separator && { separator }), ...(bom && { bom }) } : undefined;
}
</script>

<template>
  <FormField v-slot="{ control }" label="Keys" :help="HELP.keys">
    <SelectInput
      v-bind="control"
      :model-value="draft.keys ?? 'lower'"
      :options="{ lower: 'lower_case', camel: 'camelCase', 'as-written': 'As written' }"
      @update:model-value="setKeys"
    />
  </FormField>
  <FormField v-slot="{ control }" label="CSV separator" :help="HELP.csvSeparator">
    <SelectInput
      v-bind="control"
      :model-value="draft.csv?.separator ?? ','"
      :options="{ ',': 'Comma', ';': 'Semicolon', '|': 'Bar', tab: 'Tab' }"
      @update:model-value="setSeparator"
    />
  </FormField>
  <FormField v-slot="{ control }" label="CSV byte-order mark" :help="HELP.csvBom">
    <SelectInput
      v-bind="control"
      :model-value="draft.csv?.bom ? 'yes' : 'no'"
      :options="{ no: 'Without', yes: 'With' }"
      @update:model-value="setCsv({ bom: $event === 'yes' })"
    />
  </FormField>
</template>
