import { DOCUMENT, truth } from '../apex-json/cases.ts';
import { type Case, ora } from '../case.ts';

const parsed = (statements: string): string =>
  `declare o json_object_t := json_object_t.parse(${DOCUMENT}); a json_array_t; e json_object_t; k json_key_list;
   begin ${statements} end;`;

export const cases: Case[] = [
  [parsed("{v} := o.get_string('name') || o.get_number('big') || o.get_string('nope');"), 'Ann8200357849092798618'],
  [parsed("{v} := o.get_object('z').get_number('b') || o.get_array('tags').get_string(1);"), '1y'],
  [parsed(`{v} := ${truth("o.has('none')")} || ${truth("o.get('none').is_null")} || o.get_size;`), 'yesyes10'],
  [parsed("{v} := o.get_number('name') || o.get_type('z') || o.get_type('n');"), 'OBJECTSCALAR'],
  [parsed("{v} := to_char(o.get_date('when'), 'YYYY-MM-DD HH24');"), '2024-01-02 03'],
  [parsed('k := o.get_keys; {v} := k(1) || k.count;'), 'name10'],
  [
    parsed(`a := o.get_array('items');
      for i in 0 .. a.get_size - 1 loop
        e := treat(a.get(i) as json_object_t); {v} := {v} || e.get_number('id') || json_object_t(a.get(i)).get_size();
      end loop;`),
    '1121',
  ],
  [
    parsed(`e := new json_object_t(); a := json_array_t(); a.append(1); a.append('é'); a.append(o.get_object('z'));
      a.append_null; e.put('x', 1); e.put('list', a); e.put('ok', true); e.put('x', 0.5); e.put('s', ''); e.put('y', 1);
      e.remove('y'); e.put('d', date '2024-01-02'); {v} := e.to_string;`),
    '{"x":0.5,"list":[1,"é",{"b":1,"a":[]},null],"ok":true,"s":null,"d":"2024-01-02T00:00:00"}',
  ],
  [
    parsed("a := json_array_t('[1, 2, 3]'); a.put(1, 9); a.put(0, 8, true); a.remove(3); {v} := a.to_clob();"),
    '[8,9,2]',
  ],
  [parsed("e := o.get_object('z').clone; e.rename_key('b', 'c'); {v} := e.stringify;"), '{"c":1,"a":[]}'],
  [parsed("{v} := o.get_object('nope').get_size;"), ora(30625)],
  [parsed("o := json_object_t('{');"), ora(40441)],
  [parsed("o := json_object_t('[]');"), ora(40587)],
];
