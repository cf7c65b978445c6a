import { expect, test } from 'vitest';
import { scriptStatements } from './run-script.ts';

test.each(['connect hr/secret', 'conn / as sysdba'])('%s is refused before anything runs', (line) => {
  const script = { name: 'a.sql', text: `drop table t;\n${line}\n`, dialect: 'oracle' } as const;
  expect(() => scriptStatements(script)).toThrow('a.sql:2:1: A script cannot sign in as another user');
});
