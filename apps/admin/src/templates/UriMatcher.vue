<script setup lang="ts">
import { CornerDownRight } from '@lucide/vue';
import { computed, ref } from 'vue';
import { RouterLink } from 'vue-router';
import UriText from '../controls/UriText.vue';
import { useSession } from '../session/session-store.ts';
import { matchUri } from './match-uri.ts';
import { useTemplates } from './template-store.ts';
import UriInput from './UriInput.vue';

const session = useSession();
const templates = useTemplates();
const typed = ref('');

const match = computed(() =>
  typed.value.trim() ? matchUri(templates.router, typed.value, session.baseUrl) : undefined,
);
</script>

<template>
  <UriInput
    v-model="typed"
    aria-label="Test a URI"
    placeholder="Test a URI"
    data-tip="Type or paste a URI to see which template takes it and what is bound."
  />
  <output aria-label="Match">
    <span v-if="match" class="well row wrap">
      <CornerDownRight class="soft" />
      <template v-if="'refusal' in match">{{ match.refusal }}</template>
      <template v-else>
        <RouterLink class="breakable" :to="{ name: 'editor', params: { id: match.template.id } }">
          <UriText :uri="match.template.uri ?? ''" />
        </RouterLink>
        <code v-for="[ name, value ] in match.bound" :key="name" class="bound breakable">{{ name }} = {{ value }}</code>
        <span v-if="match.otherKeys.length > 0" class="soft small breakable">
          Also bound, if the handler uses them: {{ match.otherKeys.map((pair) => pair.join(' = ')).join(', ') }}
        </span>
      </template>
    </span>
  </output>
</template>

<style scoped>
output {
  grid-column: 1 / -1;
}

output:empty {
  position: absolute;
}

.well {
  background: var(--surface);
}

.bound {
  padding: 1px 7px;
  border-radius: 5px;
  background: var(--amber-wash);
  color: var(--amber);
}
</style>
