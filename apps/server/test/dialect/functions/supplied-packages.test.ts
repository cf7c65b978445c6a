import { cases, useDialect } from '../harness.ts';

const dialect = useDialect();
const tables = import.meta.glob('../../../../../packages/dialect/src/supplied/*/cases.ts', {
  eager: true,
  import: 'cases',
});

for (const [path, table] of Object.entries(tables)) cases(dialect, path.split('/').at(-2), table);
