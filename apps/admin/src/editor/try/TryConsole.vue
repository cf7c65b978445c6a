<script setup lang="ts">
import { ExternalLink, FlaskConical, Play, Plus } from '@lucide/vue';
import type { Method } from '@rowgate/core';
import { computed } from 'vue';
import CopyButton from '../../controls/CopyButton.vue';
import EmptyState from '../../controls/EmptyState.vue';
import MethodBadge from '../../controls/MethodBadge.vue';
import NoticeBox from '../../controls/NoticeBox.vue';
import { useSession } from '../../session/session-store.ts';
import { useEditor } from '../editor-store.ts';
import { SAMPLE_CALLER } from '../samples.ts';
import AnswerPanel from './AnswerPanel.vue';
import { useConsole } from './console-store.ts';
import { curlCommand } from './curl-command.ts';
import RequestFields from './RequestFields.vue';

const { method } = defineProps<{ method: Method }>();

const { editing } = useEditor();
const session = useSession();
const tryIt = useConsole();
const { trial } = tryIt;

const plan = computed(() => {
  const planned = tryIt.plan(method);
  return typeof planned === 'string' ? undefined : planned;
});
const guarded = computed(() => tryIt.requirementOf(method) !== 'none');
const filterable = computed(
  () => editing.draft.handlers[method]?.type === 'collection' && !tryIt.form.query.some(({ name }) => name === 'q'),
);
const shown = computed(() => (trial.value?.method === method ? trial.value : undefined));
const turnedAway = computed(() => guarded.value && [401, 403].includes(shown.value?.answer.status ?? 0));
</script>

<template>
  <div class="divided">
    <form class="stack padded" aria-label="Request" @submit.prevent="trial.pending || trial.run(method)">
      <div class="row">
        <div class="target well row grow">
          <MethodBadge :method="method" />
          <code class="grow truncate" :class="{ soft: !plan }">{{ plan?.uri ?? editing.draft.uri }}</code>
          <a
            v-if="plan && method === 'GET' && editing.id && editing.draft.published !== false"
            class="button quiet compact square"
            :href="session.baseUrl + plan.uri"
            target="_blank"
            rel="noopener noreferrer"
            aria-label="Open the served resource"
            data-tip="Open the served resource"
          >
            <ExternalLink />
          </a>
        </div>
        <button type="submit" class="button primary" data-tip="Ctrl+Enter" aria-keyshortcuts="Control+Enter">
          <Play /> Send
        </button>
      </div>
      <RequestFields :method="method" />
      <div class="extras row wrap">
        <button type="button" class="button quiet compact" @click="tryIt.form.query.push({ name: '', value: '' })">
          <Plus /> Query
        </button>
        <button type="button" class="button quiet compact" @click="tryIt.form.headers.push({ name: '', value: '' })">
          <Plus /> Header
        </button>
        <button
          v-if="filterable"
          type="button"
          class="button quiet compact"
          data-tip='JSON over the columns of the query, such as {"price": {"$lt": 10}, "$orderby": {"price": "desc"}}'
          @click="tryIt.form.query.push({ name: 'q', value: '{}' })"
        >
          <Plus /> Filter
        </button>
        <button
          v-if="tryIt.form.caller === undefined"
          type="button"
          class="button quiet compact"
          @click="tryIt.form.caller = SAMPLE_CALLER"
        >
          <Plus />
          Caller
        </button>
        <CopyButton
          v-if="plan"
          class="quiet compact push"
          label="Copy as curl"
          :text="curlCommand(plan, session.baseUrl, guarded)"
        />
      </div>
    </form>
    <section class="padded stack" aria-label="Answer" :aria-busy="trial.pending">
      <NoticeBox v-if="turnedAway" tone="blue">
        This handler is guarded. Here it needs no key.
        <template #action>
          <button type="button" class="button compact" @click="tryIt.runAsCaller(method)">Run as a caller</button>
        </template>
      </NoticeBox>
      <NoticeBox v-if="trial.error" tone="red">{{ trial.error }}</NoticeBox>
      <AnswerPanel v-else-if="shown" :answer="shown.answer" :url="shown.url" @turn="tryIt.turnPage(method, $event)" />
      <EmptyState v-else :icon="FlaskConical" :title="trial.pending ? 'Running…' : 'Try it before you save it'">
        Send runs the handler as it is in the editor, then rolls its changes back.
      </EmptyState>
    </section>
  </div>
</template>

<style scoped>
form {
  gap: 10px;
}

.target {
  height: var(--control-height);
  padding: 0 2px 0 6px;
}

.extras {
  gap: 0;
  margin: -2px -8px -8px;
}

[aria-busy="true"] {
  opacity: 0.6;
  transition: opacity 0.1s 0.2s;
}
</style>
