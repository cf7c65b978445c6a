import fc from 'fast-check';

// Random PL/SQL that has a bit of all that the translator's rules look for. It says nothing of what should come out.

export const KIT = `
create package kit is
  total number := 0;
  procedure put(p number);
  procedure put_and_commit(p number);
  procedure show(p varchar2);
  function noted(p number) return number;
  function half(p number) return number;
end;
/
create package body kit is
  procedure put(p number) is begin insert into trail (n) values (p); total := total + p; end;
  procedure put_and_commit(p number) is begin put(p); commit; total := total + 1 / mod(p, 3); end;
  procedure show(p varchar2) is begin htp.p('<' || p); htp.prn('>'); end;
  function noted(p number) return number is begin total := total + 1; htp.prn('noted'); return p; end;
  function half(p number) return number is begin return p / 2; end;
end;
/
create view noisy as select kit.noted(id) id from staff where id = 1;
`;

const DECLARATIONS = `
  type numbers is table of number index by pls_integer;
  type counts is table of number index by varchar2(8);
  type list is table of number;
  n number := 0; small number(3, 1) := 0; whole pls_integer := 2147483640; s varchar2(12); c clob; k varchar2(8);
  a numbers; b numbers; m counts; l list := list(); j json_array_t := json_array_t(); o json_object_t := json_object_t();
  function sum_to(p number) return number is begin if p <= 0 then return 6 / (p + 1); end if; return p + sum_to(p - 1); end;
  function pay_of(p number) return number is r number; begin select pay into r from staff where id = p; return r; end;
  function size_of(p numbers) return number is begin return p.count; end;
  procedure touch is begin a(2) := n; m('touch') := n; c := c || '!'; end;`;

const SUMMARY = `n || ' ' || small || ' ' || whole || ' ' || s || ' ' || c || ' ' || a.count || a.first || a.last || ' ' || b.count
  || ' ' || m.count || m.first || m.last || ' ' || l.count || ' ' || kit.total || ' ' || j.to_string || o.to_string`;

/** `i` is the innermost counter, or else 1. */
const VALUES = [
  'n := n + 1;',
  'n := n + i * 2;',
  'n := n + 1 / 3;',
  'n := n + 6 / mod(n + i, 3);',
  'n := n + sum_to(mod(i, 3) - 1) + sum_to(2);',
  'n := n + nvl(pay_of(i), 0) + sql%rowcount;',
  'n := n + kit.half(i);',
  'small := small + 33.33;',
  'whole := whole + i;',
  "s := s || i || 'é';",
  's := null;',
  'kit.total := kit.total + i;',
  'raise no_data_found;',
  'if n > 9 then return; end if;',
];
const STRUCTURES = [
  'a(i) := n;',
  'a(a.count + 1) := i;',
  'a(7 - i) := null;',
  'n := n + a(i);',
  'if a.exists(i + 1) then n := n + size_of(a); end if;',
  'a.delete(i);',
  'b := a; a.delete;',
  'a := b;',
  'touch;',
  "for x in 1 .. 45 loop m('k' || mod(x * 37 + i, 101)) := x; end loop;",
  'for x in reverse 1 .. 40 loop b(x * i) := x + b.count; end loop; n := n + b(6);',
  "if m.exists('k' || i) then m('k' || i) := m('k' || i) + 1; end if;",
  "n := n + m('k38');",
  'k := m.next(k); s := k;',
  'm(k) := 1;',
  "m.delete('k' || i);",
  'l.extend; l(l.count) := i;',
  'n := n + l(i);',
  "c := c || i || ',';",
  'c := c || s;',
  "dbms_lob.append(c, 'x' || i);",
  'dbms_lob.createtemporary(c, true);',
  'n := n + nvl(length(c), 0);',
  'j.append(i);',
  'j.append(o);',
  'n := n + nvl(j.get_number(i), j.get_size);',
  'j.put(i, n, true);',
  'j.remove(0);',
  "j := json_array_t('[1,{}]');",
  "o.put('k' || i, n);",
  "n := n + nvl(o.get_number('k' || i), 0);",
  "o.remove('k2');",
];
const OUTPUT = [
  "htp.p('line');",
  'htp.prn(s);',
  "htp.p(chr(1) || 'tX: ' || i);",
  'htp.prn(6 / mod(i, 2));',
  "htp.prn(rpad('x', 3000, i));",
  'kit.show(n);',
  'select id into small from noisy;',
  'select kit.noted(id) into small from staff where id = i;',
  'apex_json.open_object;',
  "apex_json.open_array('a''b');",
  "apex_json.write('n', n); apex_json.write('s', s);",
  'apex_json.write(s, i, true);',
  "apex_json.write('long', rpad('y', 5000, i));",
  'apex_json.close_object;',
  'apex_json.close_all;',
  'apex_json.initialize_clob_output;',
  'htp.prn(apex_json.get_clob_output); apex_json.free_output;',
];
const WRITES = [
  'insert into trail (n) values (i);',
  'insert into trail (n) select id + 1 from staff;',
  'delete from trail where n = i; n := n + sql%rowcount;',
  'kit.put(i + 10);',
  'kit.put_and_commit(i + 20);',
  'commit;',
  'rollback;',
  'savepoint p;',
  'rollback to p;',
];
const JUMPS = ['exit when n > 6;', 'continue when mod(i, 2) = 1;'];

/** What may follow a last COMMIT. */
const LAST_WORDS = ['', 'n := n + 1;', "htp.p('saved');", 'small := 100;', 'n := 1 / (n - n);', 'kit.total := 1;'];

const LOOPS = [
  (body: string) => `for i in 1 .. 3 loop ${body} end loop;`,
  (body: string) => `for i in reverse l.count .. 4 loop ${body} end loop;`,
  (body: string) =>
    `for r in (select id from staff order by id) loop declare i number := r.id; begin ${body} end; end loop;`,
];

const HANDLERS = ['others', 'others', 'dup_val_on_index or no_data_found'];

function statements(leaves: readonly string[], depth: number, inLoop = false): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves, ...(inLoop ? JUMPS : []));
  const some = (one: fc.Arbitrary<string>) =>
    fc.array(one, { minLength: 1, maxLength: 4 }).map((all) => all.join('\n'));
  if (depth === 0) return some(leaf);
  const inner = statements(leaves, depth - 1, inLoop);
  const loop = fc
    .tuple(fc.constantFrom(...LOOPS), statements(leaves, depth - 1, true))
    .map(([wrap, body]) => wrap(body));
  const handled = fc
    .tuple(inner, fc.constantFrom(...HANDLERS), leaf)
    .map(([body, name, after]) => `begin ${body} exception when ${name} then htp.prn(sqlerrm); ${after} end;`);
  const choice = fc.tuple(inner, inner).map(([yes, no]) => `if n < 3 then ${yes} else ${no} end if;`);
  return some(fc.oneof(leaf, loop, loop, handled, handled, choice));
}

/** Loops without writes are improved in other ways than loops with them, so each body draws on a few kinds of work. */
const MIXES = [
  [VALUES, OUTPUT],
  [STRUCTURES],
  [VALUES, STRUCTURES],
  [OUTPUT, WRITES],
  [VALUES, STRUCTURES, OUTPUT, WRITES],
];

/** The declarations and body of a block or a procedure, which leaves what it has worked out in `result`. */
export const bodies: fc.Arbitrary<(result: string) => string> = fc
  .tuple(
    fc.oneof(...MIXES.map((mix) => fc.array(statements(mix.flat(), 2), { minLength: 2, maxLength: 2 }))),
    fc.constantFrom('null;', 'commit;', 'kit.put_and_commit(30);', 'kit.put_and_commit(31);'),
    fc.constantFrom(...LAST_WORDS),
    fc.constantFrom('', 'exception when others then rollback; htp.p(sqlcode);'),
  )
  .map(([parts, lastAct, lastWords, handler]) => (result) => {
    const work = parts.map((part) => `begin ${part} exception when others then htp.prn(sqlcode); end;`).join('\n');
    return `i number := 1; ${DECLARATIONS} begin ${work} ${result} := ${SUMMARY};
      insert into trail (n) values (99); ${lastAct} ${lastWords} ${handler} end;`;
  });
