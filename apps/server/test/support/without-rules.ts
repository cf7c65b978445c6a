import { dropRules } from './rules.ts';

// `npm run test:without-rules` loads this before each test file.
dropRules();
