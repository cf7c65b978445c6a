import { expect, test } from 'vitest';
import { newMigrations } from './new-migrations.ts';

const offered = (...texts) => [
  { file: 'db/My Export.sql', statements: texts.map((text) => ({ kind: 'sql', text, line: 1 })) },
];
const held = (name, text = '') => ({ name, text, dialect: 'oracle' });

test.each([
  [[], '001-my-export.sql'],
  [[held('1-a.sql'), held('9-b.sql')], '10-my-export.sql'],
  [[held('20250101120000_a.sql')], '20250101120001-my-export.sql'],
  [[held('001-a.sql'), held('V2__b.sql')], 'V2__bz002-my-export.sql'],
])('a new migration is named to run last: %#', (existing, name) => {
  expect(newMigrations(offered('create table t (n number)'), existing)[0].name).toBe(name);
});

test('only the statements that no migration holds are new', () => {
  const existing = [held('001.sql', 'create table t (n number);\n-- create table u (n number);')];
  expect(newMigrations(offered('create table t (n number)', 'commit'), existing)).toEqual([]);
  expect(newMigrations(offered('create table t (n number)', 'create table u (n number)'), existing)[0].text()).toBe(
    'create table u (n number);\n',
  );
});
