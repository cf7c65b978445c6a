import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["select listagg(column_value, '|') within group (order by 1) v from table(apex_string.split('a:b', ':'))", 'a|b'],
  ["apex_string.join(apex_string.split('a, b,,c', ', ?', 3), '|')", 'a|b|,c'],
  ["select sum(column_value) v from table(apex_string.split_numbers('1,2', ','))", 3],
  ["apex_string.format('%s + %s = %2 (100%%)', 1, 2, 'three')", '1 + 2 = three (100%)'],
  [
    "declare t apex_t_varchar2; begin apex_string.push(t, 'a'); apex_string.push(t, 'b'); {v} := t.count || t(2); end;",
    '2b',
  ],
];
