import { type Case, ora } from '../case.ts';

export const DOCUMENT = `'{"name": "Ann", "n": 0.5, "big": 8200357849092798618, "ok": true, "none": null, "when": "2024-01-02T03:04:05Z",
  "a b": 1, "tags": ["x", "y"], "items": [{"id": 1}, {"id": "2"}], "z": {"b": 1, "a": []}}'`;

const reading = (value: string): string => `begin apex_json.parse(${DOCUMENT}); {v} := ${value}; end;`;
export const truth = (condition: string): string =>
  `case when ${condition} then 'yes' when not ${condition} then 'no' end`;
const writing = (calls: string): string =>
  `declare c sys_refcursor; j apex_json.t_values; begin apex_json.initialize_clob_output; ${calls}
     {v} := replace(apex_json.get_clob_output, chr(10)); apex_json.free_output; end;`;

export const cases: Case[] = [
  [reading("apex_json.get_varchar2('name')"), 'Ann'],
  [reading("apex_json.get_varchar2('n') || apex_json.get_varchar2('ok')"), '.5true'],
  [reading("apex_json.get_number('big')"), '8200357849092798618'],
  [reading("apex_json.get_number(p_path => 'items[%d].id', p0 => 2)"), '2'],
  [reading("apex_json.get_varchar2('%1[%0]', 2, 'tags')"), 'y'],
  [reading(`apex_json.get_number('"a b"') || apex_json.get_varchar2('"name"')`), '1Ann'],
  [reading("apex_json.get_varchar2('nope', p_default => 'd')"), 'd'],
  [reading("apex_json.get_varchar2('none', p_default => 'd')"), null],
  [reading("apex_json.get_varchar2('tags')"), ora(6502)],
  [reading("apex_json.get_number('name')"), ora(6502)],
  [reading("apex_json.get_count('items') || apex_json.get_count('.') || apex_json.get_count('z.a')"), '2100'],
  [reading("apex_json.get_count('nope')"), null],
  [reading(`${truth("apex_json.does_exist('none')")} || ${truth("apex_json.does_exist('tags[3]')")}`), 'yesno'],
  [reading(truth("apex_json.get_boolean('ok')")), 'yes'],
  [reading("to_char(apex_json.get_date('when'), 'YYYYMMDD HH24MISS')"), '20240102 030405'],
  [reading("apex_string.join(apex_json.get_members('z'), ',')"), 'b,a'],
  [reading("apex_string.join(apex_json.get_t_varchar2('tags'), ',')"), 'x,y'],
  [reading(truth("apex_json.get_value_kind('z') = apex_json.c_object")), 'yes'],
  ["begin apex_json.parse('[7]'); rollback; {v} := apex_json.get_number('[1]'); end;", '7'],
  ["begin {v} := apex_json.get_number('[1]'); end;", null],
  [
    `declare j apex_json.t_values; begin apex_json.parse(j, '{"a": 1}'); apex_json.parse('{"a": 2}');
       {v} := apex_json.get_number('a', p_values => j) || apex_json.get_number('a', p_values => apex_json.g_values); end;`,
    '12',
  ],
  ['begin apex_json.parse(\'{"a":\'); end;', ora(20987)],
  ["begin apex_json.parse(lpad('[', 300, '[') || lpad(']', 300, ']')); end;", ora(20987)],
  [
    writing(`apex_json.open_object; apex_json.write('s', 'a"b'); apex_json.write('n', 0.50); apex_json.write('b', false);
      apex_json.write('d', date '2024-01-02'); apex_json.write('gone', ''); apex_json.write('kept', to_number(null), true);
      apex_json.open_array('l'); apex_json.write(1); apex_json.write('x'); apex_json.open_object; apex_json.close_all;`),
    '{"s":"a\\"b","n":0.5,"b":false,"d":"2024-01-02T00:00:00Z","kept":null,"l":[1,"x",{}]}',
  ],
  [
    writing(`open c for select 1 id, null x, 'a' "name" from dual;
      apex_json.open_object; apex_json.write('rows', c); apex_json.write_raw('r', '[1]'); apex_json.close_object;`),
    '{"rows":[{"ID":1,"name":"a"}],"r":[1]}',
  ],
  [writing(`apex_json.parse(j, ${DOCUMENT}); apex_json.write(j, 'z');`), '{"b":1,"a":[]}'],
  [
    writing(`apex_json.open_array; apex_json.initialize_clob_output(p_preserve => true); apex_json.write(1);
      apex_json.free_output; apex_json.write(2); rollback; apex_json.write(3); apex_json.close_array;`),
    '[2,3]',
  ],
  ["apex_json.stringify('a\"') || apex_json.stringify(0.5) || apex_json.stringify('')", '"a\\""0.5null'],
];
