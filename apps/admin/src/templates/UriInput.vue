<script setup lang="ts">
import { useSession } from '../session/session-store.ts';

defineOptions({ inheritAttrs: false });
const uri = defineModel<string>({ required: true });
const contextPath = new URL(useSession().baseUrl).pathname;
</script>

<template>
  <div class="uri mono">
    <span class="truncate soft">{{ contextPath }}</span>
    <input v-model="uri" v-bind="$attrs" class="input" autocomplete="off" autocapitalize="none" spellcheck="false">
  </div>
</template>

<style scoped>
.uri {
  display: flex;
  min-width: 0;
}

span {
  flex: none;
  max-width: 40%;
  padding: 0 9px;
  border: 1px solid var(--line-strong);
  border-right: 0;
  border-radius: var(--radius) 0 0 var(--radius);
  background: var(--sunken);
  line-height: calc(var(--control-height) - 2px);
}

.input {
  border-radius: 0 var(--radius) var(--radius) 0;
}
</style>
