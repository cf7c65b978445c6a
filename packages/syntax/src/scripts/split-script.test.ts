import { expect, test } from 'vitest';
import { splitScript } from './split-script.ts';

const pieces = (text, dialect = 'oracle') => splitScript(text, dialect).map(({ kind, text }) => `${kind}: ${text}`);

test.each([
  ['drop table a;\n/\ndrop table b\n/\ndrop table c', ['sql: drop table a', 'sql: drop table b', 'sql: drop table c']],
  ["select ';\n/\n' from dual; -- it's done", ["sql: select ';\n/\n' from dual"]],
  ['select 4\n/ 2 from dual;', ['sql: select 4\n/ 2 from dual']],
  ['begin\n  a; b;\nend;\n  /  \r\nbegin c; end;', ['plsql: begin\n  a; b;\nend;', 'plsql: begin c; end;']],
  [
    'create or replace editionable package p is x number; end;\n/',
    ['plsql: create or replace editionable package p is x number; end;'],
  ],
  [
    'create package p as type t is table of int; g t; end;',
    ['plsql: create package p as type t is table of int; g t; end;'],
  ],
  ['create type t as object (a number);\ncommit;', ['plsql: create type t as object (a number);', 'sql: commit']],
  [
    "rem it's\nPROMPT don't\nset define off;\nset transaction read only;",
    ["command: rem it's", "command: PROMPT don't", 'command: set define off;', 'sql: set transaction read only'],
  ],
  ['update t\nset a = 1;', ['sql: update t\nset a = 1']],
  ['exec p(1, -\n 2);', ['plsql: begin p(1, \n 2); end;']],
  ['connect scott/secret\nexit\ndrop table t;', ['sql: alter session set current_schema = scott']],
  [
    'conn / as sysdba\nconnect system/secret@db\nconnect &who',
    ['command: conn', 'command: connect', 'unsupported: connect'],
  ],
  [
    "define n = 2\nselect &n from dual;\nset define off\nselect '&n' from dual;",
    ['command: define n = 2', 'sql: select 2 from dual', 'command: set define off', "sql: select '&n' from dual"],
  ],
  ['\uFEFF/* nothing */', []],
])('%j', (text, expected) => {
  expect(pieces(text)).toEqual(expected);
});

test('a PostgreSQL script keeps routine bodies whole', () => {
  const routine = 'create function f() returns int begin atomic select case when true then 1 end; end';
  expect(pieces(`do $$ begin a; end $$; ${routine};\n\\copy t`, 'postgres')).toEqual([
    'sql: do $$ begin a; end $$',
    `sql: ${routine}`,
    'unsupported: \\copy t',
  ]);
});

test('a statement has the place of its first word', () => {
  expect(splitScript('commit;\r\n\r\n-- note\r\n  commit;', 'oracle')[1]).toMatchObject({ line: 4, column: 3 });
});
