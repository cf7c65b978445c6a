<script setup lang="ts">
import { errorAt } from '@rowgate/core';
import { computed } from 'vue';
import FormField from '../controls/FormField.vue';
import SelectInput from '../controls/SelectInput.vue';
import TextInput from '../controls/TextInput.vue';
import DialectField from './DialectField.vue';
import { describeRequirement } from './describe-requirement.ts';
import { useEditor } from './editor-store.ts';
import { HELP } from './field-help.ts';
import MoreOptions from './MoreOptions.vue';
import RequirementField from './RequirementField.vue';
import RowOptions from './RowOptions.vue';

const editor = useEditor();
const { editing, checks } = editor;
const draft = computed(() => editing.draft);

const idDiagnostics = computed(() => (editor.idFault ? [errorAt('id', editor.idFault)] : []));
const faulty = computed(
  () => !!editor.idFault || ['require', 'cacheControl', 'dialect'].some((field) => checks.at(field).length > 0),
);
const summary = computed(() => {
  const { published, require, cacheControl, dialect, compatibility } = draft.value;
  return [
    published === false && 'Unpublished',
    describeRequirement(require),
    cacheControl,
    dialect,
    compatibility && 'ORDS',
  ];
});
</script>

<template>
  <MoreOptions label="Template options" :summary="summary" :faulty="faulty">
    <slot />
    <FormField v-if="!editing.id" v-slot="{ control }" label="Id" :help="HELP.id" :diagnostics="idDiagnostics">
      <TextInput v-model="editor.chosenId" v-bind="control" class="mono" :placeholder="editor.suggestedId" />
    </FormField>
    <FormField v-slot="{ control }" label="Status" :help="HELP.published">
      <SelectInput
        v-bind="control"
        :model-value="draft.published === false ? 'no' : 'yes'"
        :options="{ yes: 'Published', no: 'Unpublished' }"
        @update:model-value="draft.published = $event === 'no' ? false : undefined"
      />
    </FormField>
    <RequirementField v-model="draft.require" inherited="Default" :diagnostics="checks.at('require')" />
    <FormField
      v-slot="{ control }"
      label="Cache-Control"
      :help="HELP.cacheControl"
      :diagnostics="checks.at('cacheControl')"
    >
      <TextInput v-model="draft.cacheControl" v-bind="control" class="mono" placeholder="max-age=60" />
    </FormField>
    <DialectField v-model="draft.dialect" :inherited="editor.defaultDialect" :diagnostics="checks.at('dialect')" />
    <FormField v-slot="{ control }" label="Compatibility" :help="HELP.compatibility">
      <SelectInput
        v-bind="control"
        :model-value="draft.compatibility ?? 'none'"
        :options="{ none: 'None', ords: 'ORDS' }"
        @update:model-value="draft.compatibility = $event === 'ords' ? 'ords' : undefined"
      />
    </FormField>
    <RowOptions />
  </MoreOptions>
</template>
