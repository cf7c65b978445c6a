<script setup lang="ts">
import GrowingList from '../../controls/GrowingList.vue';
import ScrollBox from '../../controls/ScrollBox.vue';
import type { AnswerTable } from './read-answer.ts';

defineProps<{ table: AnswerTable }>();
</script>

<template>
  <ScrollBox class="rows" label="Rows">
    <GrowingList v-slot="{ shown }" :items="table.rows">
      <table class="table">
        <thead>
          <tr>
            <th v-for="(column, at) in table.columns" :key="column" :class="table.rows[0]?.[at]?.kind">{{ column }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in shown" :key="index">
            <td v-for="({ text, kind }, at) in row" :key="at" class="truncate" :class="kind">{{ text }}</td>
          </tr>
        </tbody>
      </table>
    </GrowingList>
  </ScrollBox>
</template>

<style scoped>
.rows {
  max-height: 420px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.table th {
  position: sticky;
  top: 0;
  background: var(--sunken);
}

.table :is(th, td) {
  max-width: 320px;
  padding: 6px 10px;
}

.table .number {
  font-variant-numeric: tabular-nums;
  text-align: right;
}

td.null {
  color: var(--ink-soft);
  font-style: italic;
}
</style>
