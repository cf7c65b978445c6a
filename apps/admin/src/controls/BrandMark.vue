<template>
  <span class="brand">
    <svg viewBox="0 0 22 24" fill="none" stroke-width="2.4" stroke-linecap="round" aria-hidden="true">
      <path d="M2 22V11a9 9 0 0 1 18 0v11" stroke="currentColor" />
      <path class="rows" d="M7 12h8M7 17h8M7 22h8" />
    </svg>
    Rowgate
  </span>
</template>

<style scoped>
.brand {
  display: inline-flex;
  align-items: center;
  gap: 10px;
  color: var(--rail-ink);
  font-size: 19px;
  font-weight: 640;
  letter-spacing: -0.02em;
}

svg {
  height: 22px;
}

.rows {
  stroke: var(--gold);
}
</style>
