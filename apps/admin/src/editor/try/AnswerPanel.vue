<script setup lang="ts">
import { json } from '@codemirror/lang-json';
import { ChevronLeft, ChevronRight, Download, Undo2 } from '@lucide/vue';
import { computed, defineAsyncComponent, ref } from 'vue';
import CodeEditor from '../../code/CodeEditor.vue';
import { download } from '../../controls/download.ts';
import IconButton from '../../controls/IconButton.vue';
import NoticeBox from '../../controls/NoticeBox.vue';
import TabList from '../../controls/TabList.vue';
import { toneOfStatus } from '../../controls/tone.ts';
import { formatSize } from '../../controls/wording.ts';
import RowTable from './RowTable.vue';
import type { Answer, AnswerView } from './read-answer.ts';
import type { Pair } from './request-plan.ts';

const PagePreview = defineAsyncComponent(() => import('./PagePreview.vue'));
const JSON_LANGUAGE = json();

const { answer } = defineProps<{ answer: Answer; url: string }>();
defineEmits<{ turn: [position: readonly Pair[]] }>();

const preferred = ref<AnswerView>();
const view = computed(
  () => answer.views.find((offered) => offered === preferred.value) ?? answer.views[0] ?? 'Headers',
);
</script>

<template>
  <div class="answer stack">
    <p class="row wrap small" role="status">
      <span class="badge" :data-tone="toneOfStatus(answer.status)">{{ answer.status }}</span>
      <span class="soft">{{ Math.round(answer.milliseconds) }} ms · {{ formatSize(answer.bytes.length) }}</span>
      <span v-if="answer.rolledBack" class="row push soft"><Undo2 /> Rolled back</span>
    </p>
    <NoticeBox v-if="!answer.rolledBack" tone="amber">
      This handler commits by itself, so what it changed may have been kept.
    </NoticeBox>
    <NoticeBox v-if="answer.error" tone="red"><pre>{{ answer.error }}</pre></NoticeBox>
    <NoticeBox v-if="answer.truncated" tone="blue">The answer is longer; only its start is shown.</NoticeBox>
    <TabList
      :model-value="view"
      :tabs="answer.views"
      label="Views of the answer"
      compact
      @update:model-value="preferred = $event"
    >
      <template v-if="answer.bytes.length > 0" #actions>
        <IconButton
          :icon="Download"
          class="compact"
          label="Download the body"
          @click="download('answer', answer.bytes)"
        />
      </template>
      <RowTable v-if="view === 'Table' && answer.table" :table="answer.table" />
      <CodeEditor
        v-else-if="view === 'JSON' || view === 'Text'"
        :model-value="answer.json ?? answer.text ?? ''"
        :language="answer.json ? JSON_LANGUAGE : undefined"
        :control="{ 'aria-label': 'Answer body' }"
        readonly
      />
      <img
        v-else-if="view === 'Image'"
        class="well"
        :src="`data:${answer.type};base64,${answer.body}`"
        alt="The answer"
      >
      <PagePreview v-else-if="view === 'Page'" :html="answer.text ?? ''" :url="url" />
      <dl v-else class="stack tight mono breakable">
        <div v-for="([ name, value ], index) in answer.headers" :key="index">
          <dt class="soft">{{ name }}</dt>
          <dd>{{ value }}</dd>
        </div>
      </dl>
    </TabList>
    <div v-if="answer.turns.previous || answer.turns.next" class="row">
      <button
        v-if="answer.turns.previous"
        type="button"
        class="button compact"
        @click="$emit('turn', answer.turns.previous)"
      >
        <ChevronLeft /> Previous page
      </button>
      <button
        v-if="answer.turns.next"
        type="button"
        class="button compact push"
        @click="$emit('turn', answer.turns.next)"
      >
        Next page <ChevronRight />
      </button>
    </div>
  </div>
</template>

<style scoped>
.answer {
  --code-max-height: 420px;
  gap: 8px;
}

img {
  display: block;
  max-width: 100%;
  max-height: 420px;
  margin-inline: auto;
}
</style>
