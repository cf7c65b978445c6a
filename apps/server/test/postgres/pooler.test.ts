import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { openStore } from '../../src/stores/open-store.ts';
import { freshDatabaseUrl, queryDirectly } from '../support/database.ts';
import { Driver, failureOf, out } from '../support/driver.ts';
import { lacksPgBouncer, startPgBouncer } from './pgbouncer.ts';

const POOLS = {
  session: 'pool_mode=session',
  transaction: 'pool_mode=transaction pool_size=3',
  single: 'pool_mode=transaction pool_size=1',
  statement: 'pool_mode=statement',
};

const SCHEMA = `create table counter (n number); insert into counter values (0);
create table parents (id number primary key);
create table children (id number references parents deferrable initially deferred);
create table notes (text varchar2(20));
create procedure note(text varchar2) is pragma autonomous_transaction; begin insert into notes values (text); commit; end;
/`;

describe.skipIf(lacksPgBouncer)('behind PgBouncer', () => {
  let url: string;
  /** The first refuses start-up settings, as it does by default. The second drops them without a word. */
  const poolers = {};

  async function open(pooler, pool, options = {}, query = '') {
    const driver = await Driver.open(poolers[pooler].url(pool, query), 'oracle', { schema: 'shop', ...options });
    return { oracle: driver, native: new Driver(driver.database, 'postgres'), close: () => driver.database.close() };
  }

  beforeAll(async () => {
    url = await freshDatabaseUrl();
    await queryDirectly(url, `alter database ${new URL(url).pathname.slice(1)} set timezone = 'Asia/Tokyo'`);
    poolers.strict = await startPgBouncer(url, POOLS);
    poolers.lax = await startPgBouncer(url, POOLS, () => 'ignore_startup_parameters = options\nserver_round_robin = 1');
    const { oracle, close } = await open('strict', 'transaction');
    expect(await oracle.migrate({ '1.sql': SCHEMA }).finally(close)).toEqual(['1.sql']);
  });
  afterAll(() => Promise.all(Object.values(poolers).map((pooler) => pooler.stop())));

  describe.each([
    ['strict', 'session'],
    ['lax', 'session'],
    ['strict', 'transaction'],
    ['lax', 'transaction'],
  ])('%s, in %s mode', (pooler, pool) => {
    let db: Awaited<ReturnType<typeof open>>;
    beforeAll(async () => {
      db = await open(pooler, pool, { poolSize: 5 }, '?options=-c%20work_mem%3D3MB');
    });
    afterAll(() => db.close());

    test('every caller gets the rows of its own statement', async () => {
      const statements = [0, 1, 2, 3].map((n) => db.oracle.prepare('query', `select ${n} n from dual`).statement);
      const caller = async (_, first) => {
        for (let turn = first; turn < first + 40; turn++) {
          const rows = [];
          await db.oracle.database.rows(statements[turn % 4], { values: [] }, (piece) => void rows.push(...piece));
          expect(rows).toEqual([`{"n":${turn % 4}}`]);
        }
      };
      await Promise.all(Array.from({ length: 12 }, caller));
    });

    test("the settings hold, the URL's too, also after a caller changed them", async () => {
      const names = ['timezone', 'intervalstyle', 'work_mem', 'search_path'];
      const settings = `select concat_ws(' ', ${names.map((name) => `current_setting('${name}')`)})`;
      for (const _time of [1, 2]) {
        expect(await db.native.value(settings)).toBe('UTC iso_8601 3MB "shop",public');
        await db.native.run(`set timezone = 'Europe/Rome'; set intervalstyle = postgres; set search_path = public`);
      }
    });

    test('blocks commit, roll back and start autonomous transactions', async () => {
      await db.oracle.run(`begin delete from notes; commit; insert into notes values ('undone'); note('kept');
        rollback; insert into notes values ('last'); end;`);
      expect(await db.oracle.rows('select text from notes order by 1')).toEqual([{ text: 'kept' }, { text: 'last' }]);
      expect((await db.native.run('{n} := 1 + 1', { n: out('integer') })).outputs).toEqual({ n: '2' });
    });

    test('locked transactions take turns, and one that fails at its commit frees the lock', async () => {
      const locked = (work) => db.oracle.database.transaction({ lock: 'a' }, (session) => work(db.oracle.in(session)));
      const orphan = locked((session) => session.run('begin insert into children values (1); end;'));
      expect((await failureOf(orphan)).code).toBe('constraint-violated');
      const before = await db.oracle.value('select n from counter');
      const add = async (session) => {
        const n = String((await session.value('select n from counter')) + 1);
        await session.run('begin update counter set n = {n}; end;', { n });
      };
      await Promise.all([1, 2, 3, 4, 5].map(() => locked(add)));
      expect(await db.oracle.value('select n from counter')).toBe(before + 5);
    });
  });

  test('a slow statement is cancelled, and the backend is left as it was found', async () => {
    const { native, close } = await open('strict', 'single', { timeoutMs: 400 });
    onTestFinished(close);
    await native.database.ready();
    const slow = native.run(`perform pg_advisory_lock(1); execute 'prepare mine as select 1'; perform pg_sleep(30)`);
    expect((await failureOf(slow)).code).toBe('handler-timeout');
    const other = new pg.Client(poolers.strict.url('single'));
    onTestFinished(() => other.end());
    await other.connect();
    const seen = await other.query(
      `select current_setting('intervalstyle') as style, current_setting('statement_timeout') as timeout,
        (select count(*)::int from pg_locks where locktype = 'advisory' and pid = pg_backend_pid()) as locks,
        (select count(*)::int from pg_prepared_statements) as prepared`,
    );
    expect(seen.rows).toEqual([{ style: 'postgres', timeout: '0', locks: 0, prepared: 0 }]);
  });

  test('what cannot run in a transaction is refused in transaction mode, with the reason', async () => {
    const { native, close } = await open('strict', 'transaction');
    onTestFinished(close);
    await expect(native.script('vacuum notes')).rejects.toThrow(/pooler in transaction mode cannot run this/);
    const failed = await failureOf(native.run(`insert into notes values ('never'); commit`));
    expect(failed.cause.hint).toMatch(/pooler in transaction mode/);
    expect(await native.value(`select count(*) from notes where text = 'never'`)).toBe(0);
  });

  test('statement mode is refused', async () => {
    const warnings = [];
    const { oracle, close } = await open('strict', 'statement', { warn: (message) => warnings.push(message) });
    onTestFinished(close);
    expect((await failureOf(oracle.value('select 1 from dual'))).code).toBe('database-unavailable');
    expect(warnings).toEqual([expect.stringMatching(/statement pooling mode/)]);
  });

  test('the store works in transaction mode, and sharing its role with handlers is warned of', async () => {
    const store = await openStore({ dir: '', data: '', url: poolers.strict.url('transaction'), warn: () => {} });
    onTestFinished(() => store.close());
    await store.edit(async () => [{ id: 'a', action: 'created', text: 'uri: a' }]);
    expect((await store.read('a')).text).toBe('uri: a');
    const warnings = [];
    const { oracle, close } = await open('strict', 'session', { warn: (message) => warnings.push(message) });
    await oracle.database.ready().finally(close);
    expect(warnings).toEqual([expect.stringMatching(/Give --store a role of its own/)]);
  });
});
