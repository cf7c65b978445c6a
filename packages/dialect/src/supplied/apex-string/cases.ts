import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  ["select listagg(column_value, '|') within group (order by 1) v from table(apex_string.split('a:b', ':'))", 'a|b'],
  ["apex_string.join(apex_string.split('a, b,,c', ', ?', 3), '|')", 'a|b|,c'],
  ["select sum(column_value) v from table(apex_string.split_numbers('1,2', ','))", 3],
  ["apex_string.format('%s + %s = %2 (100%%)', 1, 2, 'three')", '1 + 2 = three (100%)'],
  [
    "declare t apex_t_varchar2; begin apex_string.push(t, 'a'); apex_string.push(t, 'b'); {v} := t.count || t(2); end;",
    '2b',
  ],
  ["apex_string.join(apex_t_number(0.5, 2), ':')", '.5:2'],
  ["apex_string.format('a' || chr(10) || '   !b %s', 'c', p_prefix => '!')", 'a\nb c'],
  ["apex_string.get_initials('ann van Lee') || apex_string.get_initials('ann van Lee', 3)", 'AVAVL'],
  [
    "apex_string.join(apex_string.grep(apex_t_varchar2('a.txt', 'b.sql', 'C.SQL'), '(\\w+)\\.sql', 'i', '1'), ':')",
    'b:C',
  ],
  [
    "apex_string.join(apex_string.grep(p_str => 'a=1 b=2 c=3', p_pattern => '(\\w)=(\\d)', p_subexpression => '1,2', p_limit => 3), ':')",
    'a:1:b',
  ],
  ["apex_string.join(apex_string.grep('oak' || chr(10) || 'elm', 'l', null, null))", 'elm'],
  [
    `declare c clob := 'abcde'; s varchar2(2); at_ pls_integer; begin
       while apex_string.next_chunk(c, s, at_, 2) loop {v} := {v} || s || '|'; end loop; end;`,
    'ab|cd|e|',
  ],
  [
    `declare t apex_t_varchar2; begin apex_string.plist_put(t, 'a', 'b'); apex_string.plist_push(t, 'b', '2');
       apex_string.plist_put(t, 'b', '3'); {v} := apex_string.plist_get(t, 'b') || apex_string.plist_get_key(t, 'b');
       apex_string.plist_delete(t, 'a'); apex_string.push(t, '%s!', 'x'); {v} := {v} || apex_string.join(t, ':') || apex_string.index_of(t, '3'); end;`,
    '3a::b:3:x!4',
  ],
  ["begin {v} := apex_string.plist_get(apex_t_varchar2('a', 'b'), 'b'); end;", ora(1403)],
  [
    "select listagg(column_value) within group (order by column_value) from table(apex_string.shuffle(apex_string.split('cab', null)))",
    'abc',
  ],
  [
    "declare t apex_t_clob := apex_string.split_clobs('a:b', ':'); begin {v} := apex_string.join_clobs(t, '-'); end;",
    'a-b',
  ],
];
