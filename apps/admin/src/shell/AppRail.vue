<script setup lang="ts">
import { BookOpen, Braces, Import, KeyRound, LogOut, Table2 } from '@lucide/vue';
import { RouterLink, useRoute, useRouter } from 'vue-router';
import BrandMark from '../controls/BrandMark.vue';
import { useSession } from '../session/session-store.ts';
import ThemeSwitch from './ThemeSwitch.vue';

const SECTIONS = [
  { name: 'templates', label: 'Templates', icon: Braces },
  { name: 'schema', label: 'Schema', icon: Table2 },
  { name: 'reference', label: 'API docs', icon: BookOpen },
  { name: 'access', label: 'Access', icon: KeyRound },
  { name: 'import', label: 'Import', icon: Import },
];

const route = useRoute();
const router = useRouter();
const session = useSession();

async function logOut(): Promise<void> {
  // Leaving the page first lets an editor ask about unsaved changes.
  await router.push({ name: 'templates' });
  if (route.name === 'templates') await session.logOut();
}
</script>

<template>
  <header class="rail">
    <BrandMark class="logo" />
    <nav aria-label="Sections">
      <RouterLink
        v-for="{ name, label, icon } in SECTIONS"
        :key="name"
        class="entry"
        :class="{ current: (route.meta.section ?? route.name) === name }"
        :to="{ name }"
      >
        <component :is="icon" />
        {{ label }}
      </RouterLink>
    </nav>
    <dl class="server breakable">
      <dt>Database</dt>
      <dd>{{ session.server?.database }}</dd>
      <dt>Rowgate {{ session.server?.version }}</dt>
    </dl>
    <ThemeSwitch class="entry" />
    <button type="button" class="entry" @click="logOut">
      <LogOut />
      <span>Log out</span>
    </button>
  </header>
</template>

<style scoped>
.rail {
  --accent: var(--gold);
  display: flex;
  flex-direction: column;
  gap: 2px;
  padding: 24px 12px 14px;
  overflow-y: auto;
  background: var(--rail);
  color: var(--rail-ink-soft);
}

.logo {
  margin: 0 10px 24px;
}

nav {
  display: grid;
  gap: 2px;
}

.entry {
  display: flex;
  align-items: center;
  gap: 11px;
  padding: 8px 11px;
  border: 0;
  border-radius: var(--radius);
  background: none;
  color: inherit;
  font-weight: 520;
  text-decoration: none;
  outline-offset: -2px;
  cursor: pointer;
}

.entry:is(:hover, .current) {
  background: var(--rail-raised);
  color: var(--rail-ink);
}

.current .lucide {
  color: var(--gold);
}

.server {
  margin: auto 11px 8px;
  padding: 16px 0 14px;
  border-bottom: 1px solid var(--rail-raised);
  font-size: 12px;
}

.server dd {
  margin-bottom: 8px;
  color: var(--rail-ink);
}

@media (width < 760px) {
  .rail {
    flex-flow: row wrap;
    align-items: center;
    padding: 6px;
  }

  .logo {
    margin: 0 auto 0 10px;
  }

  nav {
    flex-basis: 100%;
    grid-auto-flow: column;
    order: 1;
  }

  nav .entry {
    justify-content: center;
    padding-inline: 0;
    font-size: 13px;
  }

  button.entry {
    gap: 6px;
    padding-inline: 8px;
    font-size: 12px;
  }

  nav .lucide,
  .server {
    display: none;
  }
}
</style>
