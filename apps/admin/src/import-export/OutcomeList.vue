<script setup lang="ts" generic="Item extends { outcome: string }">
import { computed } from 'vue';
import GrowingList from '../controls/GrowingList.vue';
import type { Tone } from '../controls/tone.ts';

const { items, outcomes } = defineProps<{
  title: string;
  items: readonly Item[];
  /** Items are listed in the order of these. */
  outcomes: Readonly<Record<string, { label: string; tone: Tone }>>;
}>();

const groups = computed(() =>
  Object.entries(outcomes)
    .map(([outcome, look]) => ({ ...look, members: items.filter((item) => item.outcome === outcome) }))
    .filter(({ members }) => members.length > 0),
);
</script>

<template>
  <section v-if="items.length > 0" class="card divided" :aria-label="title">
    <header class="row wrap padded">
      <h2 class="grow">{{ title }}</h2>
      <span v-for="{ label, tone, members } in groups" :key="label" class="badge" :data-tone="tone">
        {{ members.length }} {{ label.toLowerCase() }}
      </span>
    </header>
    <GrowingList v-slot="{ shown }" :items="groups.flatMap(({ members }) => members)">
      <ul class="divided">
        <li v-for="(item, index) in shown" :key="index" class="row">
          <div class="grow breakable"><slot :item="item" /></div>
          <span class="badge" :data-tone="outcomes[item.outcome]?.tone">{{ outcomes[item.outcome]?.label }}</span>
        </li>
      </ul>
    </GrowingList>
  </section>
</template>

<style scoped>
h2 {
  flex-basis: auto;
}

li {
  align-items: flex-start;
  padding: 9px 16px;
}
</style>
