import { expect, test } from 'vitest';
import { findReferences } from './references.ts';

test.each([
  ['oracle', 'select {a}, :b, {user-id}, :as, :1, :"Odd name" from dual', ['a', 'b', 'user-id', 'as', '1', 'Odd name']],
  ['oracle', `':a {b}' "c:{d}" q'[it's :e]' nq'{:f}' -- :g\n/* {h} */ = :i`, ['i']],
  ['oracle', 'begin {v}:=:a; x :=1; end;', ['v', 'a']],
  ['oracle', `json_object('k':v, 'l' :w, 'm': :x, 'n'::y, "o":z)`, ['x', 'y']],
  ['oracle', 'match_recognize (pattern (a{2} b{1,3}) define a as x=:p)', ['p']],
  ['oracle', "'a\\' || :b", ['b']],
  ['oracle', ":a || 'never closed :b", ['a']],
  ['postgres', 'select :a::int, {b}::text[], x::date', ['a', 'b']],
  ['postgres', `$$ :a $$ $t$ {b} $$ $t$ E'\\' :c' /* /* :d */ :e */ = :f`, ['f']],
  ['postgres', 'list[1:n], list[i:j], list[:k], list[f(1):m]', ['k']],
])('%s: %s', (dialect, source, names) => {
  expect(findReferences(source, dialect).map(({ name }) => name)).toEqual(names);
});

test('a reference has its offsets, line and column', () => {
  expect(findReferences("select 'a\r\nb',\r\n  {id}", 'oracle')).toEqual([
    { name: 'id', start: 18, end: 22, line: 3, column: 3 },
  ]);
});
