import { defineConfig } from 'vitest/config';

/** Each workspace configures its own tests; `npx vitest run <path>` works from here for all of them. */
export default defineConfig({
  test: {
    projects: ['{packages,apps}/*/vitest.config.ts', 'tooling/vitest.config.ts'],
    // Most tests wait for a database or a browser, so no core need be kept free.
    maxWorkers: '100%',
  },
});
