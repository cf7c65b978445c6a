<script setup lang="ts">
import { X } from '@lucide/vue';
import { vFocus } from '../../controls/focus.ts';
import IconButton from '../../controls/IconButton.vue';
import type { Pair } from './request-plan.ts';

/** `noun` names a row, as in "Header name". */
defineProps<{ pairs: Pair[]; noun: string }>();
</script>

<template>
  <div v-for="(pair, index) in pairs" :key="index" class="pair">
    <input
      v-model="pair.name"
      v-focus="!pair.name"
      class="input mono"
      :aria-label="`${noun} name`"
      :placeholder="noun"
      spellcheck="false"
    >
    <div class="row">
      <input
        v-model="pair.value"
        class="input mono"
        :aria-label="`${noun} value`"
        placeholder="Value"
        spellcheck="false"
      >
      <IconButton
        :icon="X"
        class="compact"
        :label="`Remove the ${noun.toLowerCase()}`"
        @click="pairs.splice(index, 1)"
      />
    </div>
  </div>
</template>

<style scoped>
.row {
  gap: 2px;
}
</style>
