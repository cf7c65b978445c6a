import { defineProject } from 'vitest/config';

export default defineProject({ test: { name: 'syntax', testTimeout: 30_000 } });
