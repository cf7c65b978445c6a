import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  [
    "dbms_assert.enquote_name('a') || dbms_assert.enquote_literal('b''''c') || dbms_assert.simple_sql_name('d')",
    `"A"'b''c'd`,
  ],
  ["dbms_assert.simple_sql_name('a; drop')", ora(44003)],
  ["dbms_assert.enquote_literal('a''b')", ora(6502)],
];
