import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  [
    "dbms_assert.enquote_name('a') || dbms_assert.enquote_literal('b''''c') || dbms_assert.simple_sql_name('d')",
    `"A"'b''c'd`,
  ],
  ["dbms_assert.simple_sql_name('a; drop')", ora(44003)],
  ["dbms_assert.enquote_literal('a''b')", ora(6502)],
  ['dbms_assert.qualified_sql_name(\'a."b c"@far.away\')', 'a."b c"@far.away'],
  ["dbms_assert.schema_name('SCOTT')", 'SCOTT'],
  [
    "begin {v} := dbms_assert.schema_name('scott'); exception when dbms_assert.invalid_schema_name then {v} := sqlcode; end;",
    '-44001',
  ],
  [
    "create table asserted (n number);\nselect dbms_assert.sql_object_name('Asserted') || dbms_assert.sql_object_name('scott.\"ASSERTED\"') from dual",
    'Assertedscott."ASSERTED"',
  ],
  ["dbms_assert.sql_object_name('asserted where 1 = 1')", ora(44002)],
  ["dbms_assert.sql_object_name('asserted.n')", ora(44002)],
  ["dbms_assert.sql_object_name('absent')", ora(44002)],
];
