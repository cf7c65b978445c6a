import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { suppliedUnits } from '../../../../../packages/dialect/src/install/supplied-units.ts';
import { functionTable, procedureTable } from '../../../../../packages/dialect/src/language.ts';
import { parseStored } from '../../../../../packages/dialect/src/plsql/scopes/stored.ts';
import { type Case, cases, fails, useDialect } from '../harness.ts';
import { refused } from './failures.ts';

const dialect = useDialect();
const page = readFileSync(new URL('../../../../../docs/functions.md', import.meta.url), 'utf8');

const section = (title: string) => page.split(`\n## ${title}\n`)[1]?.split('\n#')[0] ?? '';
const quoted = (text = '') => [...text.matchAll(/`([^`]+)`/g)].map(([, inside = '']) => inside.replaceAll('\\|', '|'));
const rows = (title: string) =>
  section(title)
    .split('\n')
    .filter((line) => line.startsWith('| '))
    .slice(1)
    .map((line) => line.slice(2, -2).split(' | '));
const refusedNames = quoted(/These are refused[\s\S]*?\n\n/.exec(page)?.[0]);

test('the page names every function and procedure, and no other', () => {
  const listed = [
    ...rows('Functions').flatMap(([, names]) => quoted(names)),
    ...rows('Supplied packages').flatMap(([owner, names]) => quoted(names).map((name) => `${owner}.${name}`)),
    ...refusedNames,
  ];
  const inPlsql = suppliedUnits()
    .filter(({ category }) => category === 'package')
    .flatMap(({ name, data }) =>
      parseStored(data)
        .declarations.filter(({ kind }) => kind === 'routine')
        .map((routine) => `${name}.${routine.name}`),
    );
  const known = new Set(
    [...Object.keys({ ...functionTable, ...procedureTable }), ...inPlsql].filter((name) => !name.startsWith('JSON_')),
  );
  expect(listed.sort()).toEqual([...known].sort());
});

cases(
  dialect,
  'what the page says is refused',
  refusedNames.map((name) => [`${name}(1)`, refused('is not supported')]),
);

cases(
  dialect,
  'the known differences',
  rows('Known differences').map(([, example, result]): Case => {
    const [source = '', value = ''] = [...quoted(example), ...quoted(result)];
    return [source, result?.startsWith('error') ? fails(value) : value];
  }),
);
