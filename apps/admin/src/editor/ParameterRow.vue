<script setup lang="ts">
import { MessageSquareText, X } from '@lucide/vue';
import { type Diagnostic, type Parameter, type ParameterSource, withDefaults } from '@rowgate/core';
import { computed, ref } from 'vue';
import DiagnosticLines from '../controls/DiagnosticLines.vue';
import { vFocus } from '../controls/focus.ts';
import IconButton from '../controls/IconButton.vue';
import SelectInput from '../controls/SelectInput.vue';
import TextInput from '../controls/TextInput.vue';
import { PARAMETER_COLUMNS } from './field-help.ts';

const CHOICE_COLUMNS = ['source', 'access', 'type'] as const;
const SOURCES = { uri: 'URI', header: 'Header', response: 'Response' };
const ACCESS = { in: 'IN', inout: 'INOUT', out: 'OUT' };
const TYPES = {
  string: 'String',
  integer: 'Integer',
  long: 'Long',
  double: 'Double',
  boolean: 'Boolean',
  timestamp: 'Timestamp',
  clob: 'Long text',
  resultset: 'Result set',
  'string[]': 'String list',
  'integer[]': 'Integer list',
  'long[]': 'Long list',
  'double[]': 'Double list',
  'timestamp[]': 'Timestamp list',
};

const { parameter, field, diagnostics } = defineProps<{
  parameter: Parameter;
  field: string;
  diagnostics: readonly Diagnostic[];
}>();
defineEmits<{ remove: [] }>();

const full = computed(() => withDefaults(parameter));
const described = ref(Boolean(parameter.description));
const messages = computed(() => diagnostics.map((found) => ({ ...found, field: found.field.slice(field.length + 1) })));

function control(column: keyof typeof PARAMETER_COLUMNS): Record<string, string | boolean> {
  const { label, help } = PARAMETER_COLUMNS[column];
  const invalid = messages.value.some((found) => found.field === column && found.severity === 'error');
  return { 'aria-label': label, 'aria-description': help, 'data-tip': help, 'aria-invalid': invalid };
}

/** Only a header can go either way, so the other sources settle the access. */
function setSource(source: ParameterSource): void {
  parameter.access = source === 'header' ? full.value.access : undefined;
  parameter.source = source;
}

function setType(choice: string): void {
  parameter.type = choice.replace('[]', '') as Parameter['type'];
  parameter.list = choice.endsWith('[]') || undefined;
}
</script>

<template>
  <fieldset>
    <div class="cells">
      <TextInput
        v-focus="parameter.name === ''"
        v-bind="control('name')"
        class="mono text"
        placeholder="name"
        :model-value="parameter.name"
        @update:model-value="parameter.name = $event ?? ''"
      />
      <TextInput
        v-model="parameter.alias"
        v-bind="control('alias')"
        class="mono text"
        placeholder="no alias"
        :list="parameter.source === 'header' ? 'usual-headers' : undefined"
      />
      <span v-for="column in CHOICE_COLUMNS" :key="column" class="caption soft" aria-hidden="true">
        {{ PARAMETER_COLUMNS[column].label }}
      </span>
      <SelectInput
        v-bind="control('source')"
        :model-value="full.source"
        :options="SOURCES"
        @update:model-value="setSource"
      />
      <SelectInput
        v-bind="control('access')"
        :model-value="full.access"
        :options="ACCESS"
        @update:model-value="parameter.access = $event"
      />
      <SelectInput
        v-bind="control('type')"
        :model-value="(full.list ? `${full.type}[]` : full.type) as keyof typeof TYPES"
        :options="TYPES"
        @update:model-value="setType"
      />
      <div class="buttons">
        <IconButton
          :icon="MessageSquareText"
          label="Describe the parameter"
          :aria-expanded="described"
          @click="described = !described"
        />
        <IconButton :icon="X" label="Remove the parameter" @click="$emit('remove')" />
      </div>
      <TextInput
        v-if="described"
        v-model="parameter.description"
        class="description"
        aria-label="Description"
        placeholder="A description for the API docs"
      />
    </div>
    <DiagnosticLines :diagnostics="messages" with-field />
  </fieldset>
</template>

<style scoped>
.cells {
  --control-height: 30px;
  display: grid;
  grid-template-columns: var(--columns);
  align-items: center;
  gap: 5px;
  font-size: 12.5px;
}

.input {
  padding-left: 8px;
}

.mono {
  padding-right: 2px;
  font-size: 12px;
}

select.input {
  padding-right: 18px;
  background-position:
    right 11px center,
    right 7px center;
}

.buttons {
  --control-height: 26px;
  display: flex;
  justify-content: flex-end;
}

.description {
  grid-column: 1 / -1;
}

/* Where the table has no room for its headings, each row has its own. */
.caption {
  display: none;
}

@container (width < 520px) {
  .cells {
    --control-height: 34px;
    grid-template-columns: repeat(6, minmax(0, 1fr)) 52px;
    padding-top: 8px;
    border-top: 1px solid var(--line);
  }

  .text {
    grid-column: span 3;
  }

  .text + .text {
    grid-column: span 4;
  }

  select,
  .caption {
    grid-column: span 2;
  }

  .caption {
    display: block;
    margin-bottom: -4px;
    font-size: 11px;
  }
}
</style>
