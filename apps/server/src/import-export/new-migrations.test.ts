import { expect, test } from 'vitest';
import { NewMigration, nextMigrationName } from './new-migrations.ts';

test.each([
  [[], '001-my-export.sql'],
  [['1-a.sql', '9-b.sql'], '10-my-export.sql'],
  [['20250101120000_a.sql'], '20250101120001-my-export.sql'],
  [['001-a.sql', 'V2__b.sql'], 'V2__bz002-my-export.sql'],
])('a new migration is named to run last: %j', (names, name) => {
  expect(
    nextMigrationName(
      'My Export',
      names.map((each) => ({ name: each })),
    ),
  ).toBe(name);
});

test('a statement that failed is a comment, and a fault is traced to its script', () => {
  const statement = (text, line, failure) => ({ kind: 'sql', file: 'db/a.sql', text, line, failure });
  const migration = new NewMigration('1.sql', [
    statement('create table t (\nn nothing)', 3, { message: 'No such type.' }),
    statement('create table u (\nn number)', 20),
  ]);
  expect(migration.text).toContain('-- Not run: No such type.\n-- create table t (\n-- n nothing);');
  const line = migration.text.split('\n').indexOf('n number);') + 1;
  expect(migration.trace({ script: '1.sql', line }).fault).toEqual({ script: 'db/a.sql', line: 21 });
});
