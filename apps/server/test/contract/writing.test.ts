import { expect, test } from 'vitest';
import { failureOf, out } from '../support/driver.ts';
import { onEachEngine } from './engines.ts';

// The expected values are model-labelled from Oracle's documentation until the suite has run on Oracle.

const SCRIPT = `create table contract_notes (
  id number(10) primary key, title varchar2(10) not null, stars number(1) check (stars <= 5),
  parent number(10) references contract_notes (id)
);
insert into contract_notes (id, title) values (1, 'first');
create table contract_counters (name varchar2(10) primary key, n number(10));
create or replace package contract_state is
  caller varchar2(10);
end;
/
create or replace procedure contract_audit(p_id number) is
  pragma autonomous_transaction;
begin
  insert into contract_notes (id, title) values (p_id, 'audit');
  commit;
end;
/`;

const insert = (id) => `insert into contract_notes (id, title) values (${id}, 'note');`;

onEachEngine('writing', SCRIPT, (fixture) => {
  const saved = async (...ids) =>
    (await fixture.db.rows(`select id from contract_notes where id in (${ids}) order by id`)).map(({ id }) => id);

  test('a block is committed when it ends, and gives its OUT values', async () => {
    const { outputs, printedHeaders } = await fixture.db.run(
      `begin
        insert into contract_notes (id, title) values (10, {title}) returning id into {id};
        {half} := 1 / 2; {long} := 9223372036854775807; {when} := date '2024-05-01'; {none} := '';
        {title} := {title} || '!';
      end;`,
      {
        ...{ title: { access: 'inout', value: 'é' }, id: out('integer'), half: out('double') },
        ...{ long: out('long'), when: out('timestamp'), none: out() },
      },
    );
    expect(outputs).toEqual({
      ...{ title: 'é!', id: '10', half: '0.5' },
      ...{ long: '9223372036854775807', when: '2024-05-01T00:00:00Z', none: null },
    });
    expect(printedHeaders).toBeUndefined();
    expect(await (await fixture.open()).value('select title from contract_notes where id = 10')).toBe('é');
  });

  test.each([
    ['clob', 'select page into {text} from dual;', 70],
    ['string', '{text} := page;', 71],
  ])('a long OUT %s comes whole from a block that runs once: %s', async (type, statement, id) => {
    const source = `declare page clob; begin
      contract_audit(${id});
      for i in 1 .. 50 loop page := page || rpad('x', 2000, 'x'); end loop;
      ${statement}
    end;`;
    expect((await fixture.db.run(source, { text: out(type) })).outputs.text).toBe('x'.repeat(100_000));
  });

  test('a BLOB download is the body', async () => {
    const source = `declare b blob := utl_raw.cast_to_raw('bytes'); begin
      owa_util.mime_header('image/png', true); wpg_docload.download_file(b); end;`;
    expect(await fixture.db.run(source)).toMatchObject({ isFile: true, printed: 'bytes' });
  });

  test('a result set is a JSON array', async () => {
    const source = `begin open {rows} for select id, date '2024-05-01' as d, 1.50 as n from contract_notes where id = 1; end;`;
    expect((await fixture.db.run(source, { rows: out('resultset') })).outputs).toEqual({
      rows: '[{"id":1,"d":"2024-05-01T00:00:00Z","n":1.5}]',
    });
  });

  test('what a block prints is a page of any size, and the next block starts afresh', async () => {
    const page = await fixture.db.run(
      `begin
        owa_util.mime_header('text/plain', false);
        htp.p('X-Agent: ' || owa_util.get_cgi_env('HTTP_USER_AGENT'));
        owa_util.http_header_close;
        for i in 1 .. 2000 loop htp.p(rpad('é', 99, '.')); end loop;
      end;`,
      {},
      { environment: () => ({ HTTP_USER_AGENT: 'tester' }) },
    );
    expect(page.printedHeaders).toContainEqual(['X-Agent', 'tester']);
    expect(page.printed).toBe(`${'é'.padEnd(99, '.')}\n`.repeat(2000));
    const next = await fixture.db.run(
      `begin {agent} := owa_util.get_cgi_env('HTTP_USER_AGENT'); end;`,
      { agent: out() },
      {
        environment: () => ({}),
      },
    );
    expect(next).toEqual({ outputs: { agent: null }, printed: '' });
  });

  test("a package's variables do not reach the next caller", async () => {
    const db = await fixture.open({ poolSize: 1 });
    const swap = `begin {before} := contract_state.caller; contract_state.caller := 'ann'; end;`;
    for (const _time of [1, 2]) expect((await db.run(swap, { before: out() })).outputs).toEqual({ before: null });
  });

  test.each([
    [insert(1), 'constraint-violated'],
    [`insert into contract_notes (id, title, stars) values (2, 'secret', 6);`, 'constraint-violated'],
    [`insert into contract_notes (id, title, parent) values (2, 'secret', 999);`, 'constraint-violated'],
    ['insert into contract_notes (id) values (2);', 'bad-value'],
    [`insert into contract_notes (id, title) values (2, 'secret and too long');`, 'bad-value'],
    [`insert into contract_notes (id, title) values ({text}, 'secret');`, 'bad-value'],
    ['select id into n from contract_notes where id = 0;', 'no-data'],
    ['select id into n from contract_notes;', 'handler-failed'],
    ["n := length(to_char(sysdate, '?' || {text}));", 'handler-failed'],
  ])('%j is %s, and the block is undone', async (statement, code) => {
    const problem = await failureOf(
      fixture.db.run(`declare n number; begin ${insert(20)} ${statement} end;`, { text: 'secret' }),
    );
    expect(problem).toMatchObject({ name: 'Problem', code, cause: expect.any(Error) });
    expect(problem.message).not.toMatch(/secret|insert|select/i);
    expect(await saved(20)).toEqual([]);
  });

  test.each([
    ['insert into contract_notes (id) values (2);', /^A required value is missing: title\.$/i],
    ["insert into contract_notes (id, title) values (2, 'secret and too long');", /^A value is too long/],
    ['select to_number({text}) into n from dual;', /^A value is not a number\.$/],
    ['select 1 / (length({text}) - 6) into n from dual;', /^A value leads to a division by zero\.$/],
    ["d := to_date({text}, 'YYYY-MM-DD');", /^A value is not a date or time/],
    ['x := xmltype({text});', /^A value is not well-formed JSON or XML\.$/],
    ["select json_value({text}, '$.a' error on error) into n from dual;", /^A value is not well-formed JSON/],
  ])('%j tells the caller what is wrong with the value', async (statement, detail) => {
    const source = `declare n number; d date; x xmltype; begin ${statement} end;`;
    const problem = await failureOf(fixture.db.run(source, { text: 'secret' }));
    expect(problem).toMatchObject({ code: 'bad-value', message: expect.stringMatching(detail) });
  });

  test('RAISE_APPLICATION_ERROR speaks to the caller', async () => {
    const problem = await failureOf(fixture.db.run(`begin raise_application_error(-20001, 'Sold out'); end;`));
    expect(problem).toMatchObject({ code: 'application-error', message: 'Sold out' });
  });

  test("a block's own COMMIT, ROLLBACK and SAVEPOINT hold", async () => {
    const source = `begin
      ${insert(30)} rollback; ${insert(31)} savepoint s; ${insert(32)} rollback to s; commit; ${insert(33)} ${insert(1)}
    end;`;
    expect((await failureOf(fixture.db.run(source))).code).toBe('constraint-violated');
    expect(await saved(30, 31, 32, 33)).toEqual([31]);
  });

  test('an autonomous transaction outlives its caller, and needs no second place in the pool', async () => {
    const db = await fixture.open({ poolSize: 1 });
    await failureOf(db.run(`begin ${insert(35)} contract_audit(36); ${insert(1)} end;`));
    expect(await saved(35, 36)).toEqual([36]);
  });

  test("an autonomous transaction that needs its caller's lock is a deadlock, which it can handle", async () => {
    const block = (handler) => `declare
      procedure again is pragma autonomous_transaction;
      begin update contract_notes set stars = 2 where id = 1; commit; ${handler} end;
    begin update contract_notes set stars = 1 where id = 1; again; rollback; end;`;
    expect((await failureOf(fixture.db.run(block('')))).code).toBe('write-conflict');
    const handled = await fixture.db.run(block('exception when others then {code} := sqlcode; rollback;'), {
      code: out(),
    });
    expect(handled.outputs).toEqual({ code: '-60' });
  });

  test('an autonomous transaction outlives a ROLLBACK in a script, and in a locked transaction', async () => {
    const { db } = fixture;
    const block = (id) => `begin ${insert(id)} contract_audit(${id + 1}); rollback; end;`;
    await db.script(`${block(60)}\n/`);
    await db.database.transaction({ lock: 'a' }, (session) => db.in(session).run(block(62)));
    expect(await saved(60, 61, 62, 63)).toEqual([61, 63]);
  });

  test('a transaction sees its own work, and others see it once it ends', async () => {
    const { db } = fixture;
    const seen = await db.database.transaction({}, async (session) => {
      await db.in(session).run(`begin ${insert(40)} end;`);
      return [await db.in(session).value('select count(*) from contract_notes where id = 40'), await saved(40)];
    });
    expect(seen).toEqual([1, []]);
    expect(await saved(40)).toEqual([40]);
  });

  test('a transaction is undone when asked, or when its work throws', async () => {
    const { db } = fixture;
    await db.database.transaction({ rollback: true }, (session) => db.in(session).run(`begin ${insert(50)} end;`));
    const error = new Error('changed my mind');
    const thrown = db.database.transaction({ lock: 'a' }, async (session) => {
      await db.in(session).run(`begin ${insert(51)} end;`);
      throw error;
    });
    expect(await failureOf(thrown)).toBe(error);
    expect(await saved(50, 51)).toEqual([]);
  });

  test('what a block commits inside a locked transaction stays when it then fails', async () => {
    const { db } = fixture;
    const source = `begin ${insert(55)} commit; ${insert(56)} ${insert(1)} end;`;
    await failureOf(db.database.transaction({ lock: 'a' }, (session) => db.in(session).run(source)));
    expect(await saved(55, 56)).toEqual([55]);
  });

  async function increment(db, name, between = async () => undefined) {
    await db.database.transaction({ lock: `counters/${name}` }, async (session) => {
      const n = await db.in(session).value('select n from contract_counters where name = {name}', { name });
      await between();
      const binds = { name, n: String(n + 1) };
      await db.in(session).run('begin update contract_counters set n = {n} where name = {name}; end;', binds);
    });
  }

  test('transactions with one key run in turn, across servers', async () => {
    await fixture.db.run(`begin insert into contract_counters values ('turns', 0); end;`);
    const servers = [fixture.db, await fixture.open()];
    await Promise.all(Array.from({ length: 20 }, (_, index) => increment(servers[index % 2], 'turns')));
    expect(await fixture.db.value(`select n from contract_counters where name = 'turns'`)).toBe(20);
  });

  test('a locked transaction does not overwrite a writer that took no lock', async () => {
    const { db } = fixture;
    await db.run(`begin insert into contract_counters values ('race', 0); end;`);
    let intrusion: Promise<unknown> | undefined;
    await increment(db, 'race', () => {
      intrusion ??= db.run(`begin update contract_counters set n = n + 100 where name = 'race'; end;`);
      return intrusion;
    });
    expect(await db.value(`select n from contract_counters where name = 'race'`)).toBe(101);
  });
});
