import { randomBytes } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { failureOf, list, out } from '../support/driver.ts';
import { NUMBERS, onEachEngine } from './engines.ts';

// The expected values are model-labelled from Oracle's documentation until the suite has run on Oracle.

const SCRIPT = `${NUMBERS}
create table contract_items (
  id number(10) primary key, name varchar2(40) not null, price number(8, 2), made date, code raw(8), notes clob, image blob
);
insert into contract_items (id, name, price, made, code, notes)
  values (1, 'Café "A"', 1.50, date '2024-05-01', hextoraw('00FF'), 'naïve');
insert into contract_items (id, name) values (2, 'Bare');
create view contract_names as select name from contract_items;
create or replace function contract_write return number is
begin
  insert into contract_numbers values (0);
  return 1;
end;
/`;

onEachEngine('reading', SCRIPT, (fixture) => {
  test('a row is a JSON object with lower-case keys in column order', async () => {
    expect(await fixture.db.texts('select name, id, price, made, code, notes from contract_items order by id')).toEqual(
      [
        '{"name":"Café \\"A\\"","id":1,"price":1.5,"made":"2024-05-01T00:00:00Z","code":"AP8=","notes":"naïve"}',
        '{"name":"Bare","id":2,"price":null,"made":null,"code":null,"notes":null}',
      ],
    );
  });

  test.each([
    ['12345678901234567890123456789', '12345678901234567890123456789'],
    ['-0.50', '-0.5'],
    ['100', '100'],
    ['7 / 2', '3.5'],
    [`''`, 'null'],
    [`'a' || chr(10) || '\\'`, '"a\\n\\\\"'],
    [`timestamp '2024-05-01 10:11:12.250'`, '"2024-05-01T10:11:12.25Z"'],
    [`timestamp '2024-05-01 10:00:00 +05:30'`, '"2024-05-01T04:30:00Z"'],
    [`'{a} :b'`, '"{a} :b"'],
  ])('%s is %s', async (expression, json) => {
    expect(await fixture.db.texts(`select ${expression} as "Value" from dual`)).toEqual([`{"value":${json}}`]);
  });

  test('JSON is nested', async () => {
    expect(await fixture.db.value(`select json_object('a' value 1) as doc from dual`)).toEqual({ a: 1 });
  });

  test.each([
    ['select name from contract_items where id = {id};', { id: '2' }, 'Bare'],
    ['select id from contract_items where name = :NAME\n/', { name: 'Bare' }, 2],
    ['select count(*) from contract_items where {user-id} is null or id = {user-id}', {}, 2],
    ['select count(*) from dual where {empty} is null', { empty: '' }, 1],
    ['select {text} as t from dual', { text: `'; drop table x; --` }, `'; drop table x; --`],
    ['select to_char({n} - 1) from dual', { n: { type: 'long', value: '9223372036854775807' } }, '9223372036854775806'],
    ['select id from contract_items where made = {t}', { t: { type: 'timestamp', value: '2024-05-01T00:00:00Z' } }, 1],
  ])('%j binds its references', async (source, binds, expected) => {
    expect(await fixture.db.value(source, binds)).toEqual(expected);
  });

  test('a query is checked with the types of its parameters', async () => {
    const { statement } = fixture.db.prepare('query', 'select coalesce({n}, 0) as n from dual', {
      n: { type: 'integer' },
    });
    expect(await statement.describe()).toEqual([{ name: 'N', type: 'number' }]);
  });

  test.each([
    ['id in ({v})', list('integer', ['2', '7']), '2'],
    ['id in :v', list('long', ['1', '2', null]), '1,2'],
    ['id not in ({v})', list('double', ['1', '2.5']), '2'],
    ['id not in ({v})', list('integer', []), '1,2'],
    ['id in ({v})', list('integer', null), null],
    ['{v} is null or id in ({v})', list('integer', null), '1,2'],
    ['{v} is null or id in ({v})', list('integer', []), null],
    ['name in ({v})', list('string', ['Café "A"', 'a,b}\\', '']), '1'],
    ['id in ({v})', list('string', ['02']), '2'],
    ['made in ({v})', list('timestamp', ['2024-05-01T00:00:00Z']), '1'],
    ['id in (select column_value - 1 from table({v}))', list('integer', ['3']), '2'],
  ])('a list in %s: %j', async (condition, v, expected) => {
    const select = `select listagg(id, ',') within group (order by id)`;
    const from = `from contract_items where ${condition}`;
    expect(await fixture.db.value(`${select} ${from}`, { v })).toBe(expected);
    const { outputs } = await fixture.db.run(`begin ${select} into {ids} ${from}; end;`, { v, ids: out() });
    expect(outputs.ids).toBe(expected);
  });

  test('a list in a block is a collection', async () => {
    const source = 'begin for i in 1 .. {v}.count loop {text} := {text} || {v}(i); end loop; end;';
    expect((await fixture.db.run(source, { v: list('string', ['a', 'b']), text: out() })).outputs.text).toBe('ab');
  });

  test('no rows is no error', async () => {
    expect(await fixture.db.rows('select * from contract_items where id = 0')).toEqual([]);
  });

  test('a long answer comes in order, and not while the sink is busy', async () => {
    const { statement } = fixture.db.prepare(
      'query',
      'select (a.n - 1) * 1000 + b.n as n from contract_numbers a, contract_numbers b where a.n <= 50 order by 1',
    );
    const seen = { rows: 0, pieces: 0, disorder: 0, overlaps: 0, busy: false };
    await fixture.db.database.rows(statement, { values: [] }, async (rows) => {
      seen.overlaps += Number(seen.busy);
      seen.busy = true;
      seen.pieces++;
      for (const row of rows) seen.disorder += Number(row !== `{"n":${++seen.rows}}`);
      await nextTurn();
      seen.busy = false;
    });
    expect(seen).toMatchObject({ rows: 50_000, disorder: 0, overlaps: 0, busy: false });
    expect(seen.pieces).toBeGreaterThan(1);
  });

  test('a sink that fails ends the call with its own error', async () => {
    const { statement } = fixture.db.prepare('query', 'select a.n from contract_numbers a, contract_numbers b');
    const error = new Error('disk full');
    expect(await failureOf(fixture.db.database.rows(statement, { values: [] }, () => Promise.reject(error)))).toBe(
      error,
    );
    await expect.poll(() => fixture.db.database.poolStatus().busy).toBe(0);
  });

  test('a query cannot write through a function', async () => {
    expect((await failureOf(fixture.db.value('select contract_write from dual'))).code).toBe('handler-failed');
    expect(await fixture.db.value('select min(n) from contract_numbers')).toBe(1);
  });

  test('a BLOB comes back byte for byte', async () => {
    const image = randomBytes(3_000_000);
    await fixture.db.run('begin update contract_items set image = {image} where id = 2; end;', { image });
    const { body, ...rest } = await fixture.db.media(`select 'image/png', image from contract_items where id = 2`);
    expect(rest).toEqual({ contentType: 'image/png', binary: true });
    expect(body.equals(image)).toBe(true);
  });

  test.each([
    [`'text/plain', notes`, 'text/plain', false, Buffer.from('naïve')],
    [`'text/plain', name`, 'text/plain', false, Buffer.from('Café "A"')],
    [`'a/b', code`, 'a/b', true, Buffer.from([0, 255])],
    [`'a/b', image`, 'a/b', true, Buffer.alloc(0)],
    ['cast(null as varchar2(9)), code', null, true, Buffer.from([0, 255])],
    [`xmlelement("a", id)`, 'application/xml', false, Buffer.from('<a>1</a>')],
  ])('media of %s', async (columns, contentType, binary, body) => {
    const media = await fixture.db.media(`select ${columns} from contract_items where id = 1`);
    expect(media).toEqual({ contentType, binary, body });
  });

  test('media without a row is undefined', async () => {
    expect(await fixture.db.media(`select 'a/b', image from contract_items where id = 0`)).toBeUndefined();
  });

  test.each([
    `select 'text/plain', name from contract_items`,
    'select name from contract_items where id = 1',
    `select 'text/plain', name, id from contract_items where id = 1`,
  ])('%j is no media', async (source) => {
    expect((await failureOf(fixture.db.media(source))).code).toBe('media-shape');
  });

  test('describing gives the columns without running the query', async () => {
    const source = 'select id, name as "Name", made, image from contract_items where contract_write = {one}';
    expect(await fixture.db.prepare('query', source).statement.describe()).toEqual([
      { name: 'ID', type: 'number' },
      { name: 'Name', type: 'string' },
      { name: 'MADE', type: 'timestamp' },
      { name: 'IMAGE', type: 'binary' },
    ]);
  });

  test.each([
    ['query', 'select nope from contract_items'],
    ['query', 'select * from contract_missing'],
    ['query', 'select id, name as "id" from contract_items'],
    ['query', 'select * from {table}'],
    ['query', 'delete from contract_items'],
    ['block', 'begin contract_missing; end;'],
  ])('the %s %j is refused before it runs', async (kind, source) => {
    const error = await failureOf((async () => fixture.db.prepare(kind, source).statement.describe())());
    expect(error.name).toBe('SourceError');
  });

  test('tables and views are listed with their columns', async () => {
    const tables = await fixture.db.database.tables();
    const find = (name) => tables.find((table) => table.name.toLowerCase() === name);
    expect(find('contract_names').kind).toBe('view');
    expect(
      find('contract_items').columns.map(({ name, nullable }) => `${name.toLowerCase()}${nullable ? '?' : ''}`),
    ).toEqual(['id', 'name', 'price?', 'made?', 'code?', 'notes?', 'image?']);
  });
});
