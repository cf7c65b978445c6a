import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  [
    `declare t dbms_utility.lname_array; n int; s varchar2(99); begin dbms_utility.comma_to_table('a, b.c ,"d,e"', n, t);
       {v} := n || t.count || t(2) || t(3); dbms_utility.table_to_comma(t, n, s); {v} := {v} || n || s; end;`,
    '34 b.c "d,e"3a, b.c ,"d,e"',
  ],
  ["declare t dbms_utility.uncl_array; n int; begin dbms_utility.comma_to_table('1,2', n, t); end;", ora(931)],
  ["declare t dbms_utility.uncl_array; n int; begin dbms_utility.comma_to_table('a,select', n, t); end;", ora(931)],
  ["declare t dbms_utility.uncl_array; n int; begin dbms_utility.comma_to_table('a b', n, t); end;", ora(20001)],
  [
    `declare a varchar2(9); b varchar2(9); c varchar2(9); d varchar2(9); n int; begin
       dbms_utility.name_tokenize('x."y"@far z', a, b, c, d, n); {v} := a || b || c || d || n; end;`,
    'XyFAR9',
  ],
  [
    `declare s varchar2(20); begin dbms_utility.canonicalize('"a".b', s, 20); {v} := s;
       dbms_utility.canonicalize('abc', s, 2); {v} := {v} || s; end;`,
    '"a"."B"AB',
  ],
  [
    `declare s varchar2(30); a varchar2(30); b varchar2(30); d varchar2(30); t number; n number; begin
       dbms_utility.exec_ddl_statement('create table resolved (n number)');
       dbms_utility.exec_ddl_statement('create synonym resolving for resolved');
       dbms_utility.name_resolve('resolving', 0, s, a, b, d, t, n); {v} := s || a || b || t; end;`,
    'SCOTTRESOLVED2',
  ],
  ["declare s varchar2(30); t number; begin dbms_utility.name_resolve('absent', 1, s, s, s, s, t, t); end;", ora(6564)],
  [
    'select count(distinct dbms_utility.get_hash_value(level, 10, 4) - 10) + min(dbms_utility.get_hash_value(level, 10, 4)) from dual connect by level < 99',
    14,
  ],
  [
    "dbms_utility.is_bit_set('0102', 2) || dbms_utility.is_bit_set('0102', 1) || dbms_utility.is_bit_set('0102', 9)",
    '101',
  ],
  [
    'declare a varchar2(20); b varchar2(20); begin dbms_utility.compile_schema(user); dbms_utility.db_version(a, b); {v} := a; end;',
    '19.0.0.0.0',
  ],
];
