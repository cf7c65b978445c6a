<script setup lang="ts">
import type { ImportResult } from '@rowgate/core/admin-api';
import NoticeBox from '../controls/NoticeBox.vue';
import { count } from '../controls/wording.ts';

const SHOWN = 5;

defineProps<{ causes: NonNullable<ImportResult['causes']> }>();
</script>

<template>
  <NoticeBox tone="amber">
    <strong>What keeps handlers from running</strong>
    <ul class="stack tight">
      <li v-for="({ message, handlers, places }, index) in causes.slice(0, SHOWN)" :key="index">
        <code v-if="places[0]">{{ places[0].script }}:{{ places[0].line }}</code>
        {{ message }} <span class="soft">Blocks {{ count(handlers.length, 'handler') }}.</span>
      </li>
      <li v-if="causes.length > SHOWN" class="soft">And {{ count(causes.length - SHOWN, 'more cause') }}.</li>
    </ul>
  </NoticeBox>
</template>
