import { fileURLToPath } from 'node:url';
import { defineConfig, mergeConfig } from 'vitest/config';
import usual from './vitest.config.ts';

/** The dialect's cases again, on code that no rule has improved. */
export default mergeConfig(
  usual,
  defineConfig({
    test: {
      root: fileURLToPath(new URL('.', import.meta.url)),
      include: ['test/dialect/**/*.test.ts'],
      setupFiles: ['./test/support/without-rules.ts'],
      maxWorkers: '100%',
    },
  }),
);
