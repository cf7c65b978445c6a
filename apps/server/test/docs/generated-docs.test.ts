// The tables in these pages come from the code. `npm test -- generated-docs --update` writes them again.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { templateJsonSchema } from '@rowgate/core';
import { expect, test } from 'vitest';
import { PROBLEMS } from '../../src/problems/problem.ts';
import { settingList } from '../../src/project/settings/setting-list.ts';

const docs = (name) => fileURLToPath(new URL(`../../../../docs/${name}`, import.meta.url));
const table = (heading, rows) =>
  [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |\n`).join('');

/** The page, with the table that starts with this heading replaced. */
async function expectTable(name, heading, rows) {
  const page = fs.readFileSync(docs(name), 'utf8');
  const old = new RegExp(`^\\| ${heading.join(' \\| ')} \\|\\n(\\|.*\\n)*`, 'm');
  expect(page).toMatch(old);
  await expect(page.replace(old, () => table(heading, rows))).toMatchFileSnapshot(docs(name));
}

test('errors.md lists every problem code', async () => {
  const problems = Object.entries(PROBLEMS).sort(([, a], [, b]) => a.status - b.status);
  const rows = problems.map(([code, { status, meaning }]) => [status, `\`${code}\``, meaning]);
  await expectTable('errors.md', ['Status', 'Code', 'Meaning'], rows);
});

test('settings.md lists every setting', async () => {
  const shown = (value) => (value === undefined || value.length === 0 ? '' : `\`${[value].flat().join(', ')}\``);
  const rows = settingList().map(({ field, shape }) => [`\`${field}\``, shown(shape.default), shape.description]);
  await expectTable('settings.md', ['Setting', 'Default', 'Meaning'], rows);
});

test('template.schema.json is the schema that templates are checked against', async () => {
  await expect(`${JSON.stringify(templateJsonSchema(), null, 2)}\n`).toMatchFileSnapshot(docs('template.schema.json'));
});
