import { afterAll, beforeAll, describe, expect, inject, onTestFinished, test } from 'vitest';
import { freshDatabaseUrl, queryDirectly } from '../support/database.ts';
import { Driver, failureOf } from '../support/driver.ts';

let url: string;
/** One connection, so that each call meets whatever the one before left. */
let db: Driver;

beforeAll(async () => {
  url = await freshDatabaseUrl();
  db = await Driver.open(url, 'postgres', { poolSize: 1 });
  await db.script(`create table log (n int); create sequence counter;
    create function writes() returns int language sql as 'insert into log values (1) returning n';
    create function unlocks() returns int language plpgsql as
      $$ begin perform set_config('transaction_read_only', 'off', false); return writes(); end $$`);
});
afterAll(() => db.database.close());

const LEAVING_CODE = `create or replace function takes_lock() returns int language sql as 'select 1 from pg_advisory_lock(3)';
create or replace function litters() returns trigger language plpgsql as $$ begin
  perform set_config('app.user', 'ann', false), takes_lock();
  execute 'prepare mine as select 1; create temp table litter (n int)';
  return null;
end $$;`;

function repeatable(source) {
  const { statement } = db.prepare('query', source);
  return async (session = db.database) => {
    const rows = [];
    await session.rows(statement, { values: [] }, (piece) => void rows.push(...piece));
    return rows.join();
  };
}

describe('no state passes from one caller to the next', () => {
  const LOCKS = `select count(*) from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()`;
  const USER = `select coalesce(current_setting('app.user', true), '')`;

  test.each([
    ['a setting', `perform set_config('app.user', 'ann', false)`, USER, ''],
    ['a time zone', `set timezone = 'Asia/Tokyo'`, `select current_setting('timezone')`, 'UTC'],
    ['a temporary table', 'create temp table mine (n int)', `select to_regclass('mine')`, null],
    ['a lock', 'perform pg_advisory_lock(1)', LOCKS, 0],
    ['a lock of a failed block', 'perform pg_advisory_lock(1); perform 1 / 0', LOCKS, 0],
    [
      'a cursor',
      `execute 'declare c cursor with hold for select 1'`,
      `select count(*) from pg_cursors where name = 'c'`,
      0,
    ],
    ['a channel', 'listen news', 'select count(*) from pg_listening_channels()', 0],
  ])('%s', async (_name, block, query, expected) => {
    const { statement } = db.prepare('block', block);
    for (const _time of [1, 2]) {
      const outcome = await db.database.run(statement, { values: [] }, () => undefined).catch((error) => error);
      expect(outcome.code).toBe(block.includes('1 / 0') ? 'bad-value' : undefined);
      expect(await db.value(query)).toBe(expected);
    }
  });

  test("a sequence's current value", async () => {
    await db.run(`perform nextval('counter')`);
    expect((await failureOf(db.value(`select currval('counter')`))).cause.message).toMatch(/not yet defined/);
  });

  describe('by way of code that the source does not show', () => {
    const STATE = `select concat(current_setting('app.user', true), (${LOCKS}),
      (select count(*) from pg_prepared_statements where from_sql), to_regclass('litter'))`;
    const inOracle = () => new Driver(db.database, 'oracle');

    test("a translated block's sequence value, while the schema has no such code", async () => {
      const plain = await Driver.open(await freshDatabaseUrl(), 'oracle', { poolSize: 1 });
      onTestFinished(() => plain.database.close());
      await plain.script('create sequence ids;');
      const native = new Driver(plain.database, 'postgres');
      for (const read of [() => native.value('select lastval()'), () => native.run('perform lastval()')]) {
        await plain.run('declare n number := ids.nextval; begin null; end;');
        expect((await failureOf(read())).cause.message).toMatch(/not yet defined/);
      }
    });

    test.each([
      ['a function', 'create table a (n int)', () => db.value('select takes_lock()')],
      ['a view', 'create view b as select takes_lock() n', () => inOracle().value('select n from b')],
      ['a built-in in a view', 'create view c as select pg_try_advisory_lock(4) n', () => db.value('table c')],
      [
        'a trigger',
        'create table d (n int); create trigger d after insert on d execute function litters()',
        () => inOracle().run('begin insert into d values (1); end;'),
      ],
      [
        'a default',
        `create table e (n int, who text default set_config('app.user', 'ann', false))`,
        () => inOracle().run('begin insert into e (n) values (1); end;'),
      ],
    ])('%s', async (_name, script, call) => {
      const drop = 'drop view if exists b, c; drop table if exists a, d, e;';
      await db.script(`${drop} ${LEAVING_CODE} ${script}`);
      await call();
      expect(await db.value(STATE)).toBe('00');
    });
  });

  test('what a query sets or locks', async () => {
    await db.value(`select set_config('app.user', 'ann', false), pg_advisory_lock(2)`);
    expect([await db.value(USER), await db.value(LOCKS)]).toEqual(['', 0]);
  });
});

test.each(['select writes()', 'select unlocks()', `select nextval('counter')`, 'select * from log for update'])(
  'the query %j cannot write, alone or in a transaction',
  async (source) => {
    expect((await failureOf(db.value(source))).code).toBe('handler-failed');
    await db.database.transaction({}, async (session) => {
      expect((await failureOf(db.in(session).value(source))).code).toBe('handler-failed');
      await db.in(session).run('delete from log where n = 0');
    });
    expect(await db.value('select count(*) from log')).toBe(0);
  },
);

describe('prepared statements', () => {
  test('are bounded in number', async () => {
    const first = repeatable('select 0 as n');
    await first();
    for (let n = 1; n <= 600; n++) expect(await db.value(`select ${n}`)).toBe(n);
    expect(await db.value('select count(*) from pg_prepared_statements')).toBeLessThanOrEqual(501);
    expect(await first()).toBe('{"n":0}');
  });

  test("follow another program's DDL on the very next call", async () => {
    await queryDirectly(url, 'create table things (a int); insert into things values (1)');
    const read = repeatable('select * from things');
    expect(await read()).toBe('{"a":1}');
    await queryDirectly(url, `alter table things add b text default 'x'`);
    expect(await read()).toBe('{"a":1,"b":"x"}');
    await queryDirectly(url, `alter table things alter a type text using 'one'`);
    expect(await db.database.transaction({}, read)).toBe('{"a":"one","b":"x"}');
    await queryDirectly(url, 'drop table things');
    expect((await failureOf(read())).code).toBe('handler-failed');
    await queryDirectly(url, 'create table things as select true as c');
    expect(await read()).toBe('{"c":true}');
  });

  test('are made again after a handler discards them', async () => {
    const read = repeatable('select 1 as n');
    await read();
    await db.run(`execute 'deallocate all'`);
    expect(await read()).toBe('{"n":1}');
  });
});

test("another program's DDL is noticed, and a handler's own work is no change", async () => {
  await db.database.ready();
  let changes = 0;
  db.database.onSchemaChange(() => changes++);
  await db.run('create temp table scratch (n int primary key); insert into log select 1 where false');
  await db.run('truncate log; alter sequence counter restart');
  await db.database.ready();
  expect(changes).toBe(0);
  await queryDirectly(url, 'alter table log rename n to m');
  await expect.poll(() => changes).toBe(1);
});

describe('migrations', () => {
  test('that fail leave nothing, not even what they committed', async () => {
    const script = 'create table half (n int);\ncommit;\ninsert into half values (1 / 0);';
    await expect(db.migrate({ '1.sql': script })).rejects.toThrow('1.sql:3:1: division by zero');
    expect(await db.migrate({ '1.sql': script.replace('/ 0', '') })).toEqual(['1.sql']);
  });

  test('can build an index concurrently while another server waits its turn', async () => {
    const other = await Driver.open(url, 'postgres');
    onTestFinished(() => other.database.close());
    const scripts = { '2.sql': 'select pg_sleep(0.3); create index concurrently on half (n)' };
    expect((await Promise.all([db.migrate(scripts), other.migrate(scripts)])).flat()).toEqual(['2.sql']);
  });

  test('that were edited are reported, not run', async () => {
    const warnings = [];
    const other = await Driver.open(url, 'postgres', { warn: (message) => warnings.push(message) });
    onTestFinished(() => other.database.close());
    expect(await other.migrate({ '1.sql': 'drop table half' })).toEqual([]);
    expect(warnings).toEqual([expect.stringMatching(/^1\.sql has changed/)]);
  });

  test('recorded in a newer format are refused', async () => {
    await queryDirectly(url, 'update rowgate.migrations set format_version = 2');
    await expect(db.migrate({ '3.sql': 'select 1' })).rejects.toThrow(/format 2.*Upgrade Rowgate/);
  });
});

test('a role that may create nothing is told what it lacks', async () => {
  const barred = await freshDatabaseUrl();
  const { adminUrl, role } = inject('postgres');
  await queryDirectly(adminUrl, `revoke create on database ${new URL(barred).pathname.slice(1)} from ${role}`);
  const other = await Driver.open(barred, 'postgres');
  onTestFinished(() => other.database.close());
  expect(await failureOf(other.database.ready())).toMatchObject({
    name: 'UserError',
    message: expect.stringMatching(/Grant the role CREATE/),
  });
  expect((await failureOf(other.value('select 1'))).code).toBe('database-unavailable');
});
