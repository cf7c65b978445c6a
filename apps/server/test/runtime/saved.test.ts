import { beforeAll, expect, test } from 'vitest';
import { queryDirectly } from '../support/database.ts';
import { useServer } from '../support/server.ts';
import { block, byUri, post, query, STATUS } from '../support/templates.ts';

const native = (source) => ({ ...block(source), dialect: 'postgres' });
const NOTE = 'insert into trail values (cast({id} as integer));';
const GET = query('select v from accounts where id = {id}');
const SET = 'update accounts set v = 100 where id = cast({id} as integer);';
/** Lets a test make a write come between. */
const PAUSE = 'dbms_session.sleep(0.7);';
const NATIVE_PAUSE = 'perform pg_sleep(0.7);';
const REFUSE = "raise_application_error(-20001, 'No');";
const NATIVE_REFUSE = "raise exception 'No';";

/** Each block, what its error says, and how many rows it leaves. */
const FAILURES = [
  [block(`begin ${NOTE} ${REFUSE} end;`), false, 0],
  [block(`begin commit; ${NOTE} ${REFUSE} end;`), false, 0],
  [block(`begin ${NOTE} commit; ${NOTE} ${REFUSE} end;`), 'partly', 1],
  [block(`begin note_aside({id}); ${NOTE} ${REFUSE} end;`), 'partly', 1],
  [block(`begin ${NOTE} commit; note_aside({id}); ${NOTE} ${REFUSE} end;`), 'partly', 2],
  [block(`begin ${NOTE} commit; ${NOTE} dbms_session.sleep(60); end;`), 'partly', 1],
  [native(`begin ${NOTE} ${NATIVE_REFUSE} commit; end;`), false, 0],
  [native(`begin ${NOTE} commit; ${NOTE} ${NATIVE_REFUSE} end;`), 'partly', 1],
  [native(`begin call note_and_commit({id}::int); ${NOTE} ${NATIVE_REFUSE} end;`), 'partly', 1],
  [native(`begin rollback; ${NOTE} commit; ${NATIVE_REFUSE} end;`), 'unknown', 1],
  [native(`begin ${NOTE} perform pg_terminate_backend(pg_backend_pid()); end;`), ['unknown', false], 0],
  [block(`begin ${NOTE} {status} := 99; end;`, STATUS), [true, false], [1, 0]],
];

const RACES = [
  block(`begin ${PAUSE} ${SET} commit; ${NOTE} end;`),
  block(`begin ${NOTE} commit; ${PAUSE} ${SET} end;`),
  native(`begin ${NATIVE_PAUSE} ${SET} commit; ${NOTE} end;`),
  native(`begin ${NATIVE_PAUSE} ${SET} call note_and_commit({id}::int); end;`),
];
const RACES_AFTER_SAVING = [
  block(`begin note_aside({id}); ${PAUSE} ${SET} end;`),
  native(`begin ${NOTE} commit; ${NATIVE_PAUSE} ${SET} end;`),
];
const READERS = [
  block(`begin ${NOTE} htp.p('seen'); end;`),
  block(`begin ${NOTE} commit; note_aside({id}); htp.p('seen'); end;`),
  native(`begin ${NOTE} end;`),
];
const numbered = (name, handlers, shape) => handlers.map((it, index) => [`${name}/${index}/{id}`, shape(it)]);

const server = useServer({
  settings: { limits: { handlerSeconds: 3, answerSize: '100 KB' } },
  sql: `create table accounts (id number primary key, v number);
    insert into accounts select level, 0 from dual connect by level <= 99;
    create table trail (id number);
    create table remarks (account number references accounts);
    create procedure note_aside(n number) is pragma autonomous_transaction; begin insert into trail values (n); commit; end;
    /
    create procedure remark(n number) is pragma autonomous_transaction; begin insert into remarks values (n); commit; end;
    /`,
  templates: byUri({
    ...Object.fromEntries([
      ...numbered('fails', FAILURES, ([POST]) => ({ GET, POST })),
      ...numbered('races', [...RACES, ...RACES_AFTER_SAVING], (POST) => ({ GET, POST })),
      ...numbered('reads', READERS, (reader) => ({ GET: reader, POST: block('begin null; end;') })),
    ]),
    'long/{id}': { POST: block(`begin ${NOTE} for i in 1 .. 101 loop htp.p(rpad('x', 1023)); end loop; end;`) },
    'open/{id}': { GET, POST: block('begin insert into accounts values ({id}, 0); commit; remark({id}); end;') },
    'guarded/{id}': {
      GET: { ...block(`begin ${REFUSE} end;`), require: 'signed-in' },
      POST: block('begin null; end;'),
    },
    'commits/{id}': { GET: native(`begin ${NOTE} commit; end;`), POST: block('begin null; end;') },
  }),
});

let lastId = 0;
const sql = (text) => queryDirectly(server.databaseUrl, text);
const rowsOf = async (id) => (await sql(`select from trail where id = ${id}`)).length;
const ANY = { 'if-match': '*' };

beforeAll(async () => {
  await sql(
    `create procedure note_and_commit(n int) language plpgsql as 'begin insert into trail values (n); commit; end'`,
  );
});

test.concurrent.for(FAILURES.map(([{ source }, ...rest], index) => [source, index, ...rest]))(
  'the error of %s says what was saved, with and without a precondition',
  async ([, index, saved, rows], { expect }) => {
    const ask = async (headers, column) => {
      const id = ++lastId;
      const problem = await server.json(`fails/${index}/${id}`, post(undefined, headers));
      const expected = [saved, rows].map((it) => (Array.isArray(it) ? it[column] : it));
      expect([problem.saved, await rowsOf(id)]).toEqual(expected);
      if (problem.saved) expect(problem.detail).not.toMatch(/again|undone/);
    };
    await Promise.all([{}, ANY].map(ask));
  },
);

test('an answer that cannot be kept says whether its block was', async () => {
  const id = ++lastId;
  const { code, saved } = await server.json(`long/${id}`, post());
  expect([code, saved]).toEqual(['answer-too-large', (await rowsOf(id)) === 1]);
});

async function raced(index) {
  const id = ++lastId;
  const uri = `races/${index}/${id}`;
  const tag = (await server.fetch(uri)).headers.get('etag');
  const answer = server.json(uri, post(undefined, { 'if-match': tag }));
  const paused = `select from pg_stat_activity where wait_event = 'PgSleep' and datname = current_database()`;
  await expect.poll(() => sql(paused), { interval: 10 }).toHaveLength(1);
  await sql(`update accounts set v = 1 where id = ${id}`);
  const { code, saved } = await answer;
  return { code, saved, rows: await rowsOf(id), v: (await server.json(uri))[0].v };
}

test.each(RACES.map(({ source }, index) => [source, index]))(
  '%s does not overwrite a write that came between',
  async (_, index) => {
    expect(await raced(index)).toEqual({ code: 'precondition-failed', saved: false, rows: 0, v: 1 });
  },
);

test.each(RACES_AFTER_SAVING.map(({ source }, index) => [source, RACES.length + index]))(
  '%s is not run again',
  async (_, index) => {
    expect(await raced(index)).toEqual({ code: 'conflict-after-commit', saved: 'partly', rows: 1, v: 1 });
  },
);

test('in a conditional write, an autonomous routine sees what was committed before it', async () => {
  expect(await server.status('open/100', post(undefined, { 'if-none-match': '*' }))).toBe(204);
  expect(await sql('select from remarks where account = 100')).toHaveLength(1);
});

test.each(READERS.map(({ source }, index) => [source, index]))(
  "a precondition's run of %s changes nothing",
  async (_, index) => {
    const id = ++lastId;
    expect([await server.status(`reads/${index}/${id}`, post(undefined, ANY)), await rowsOf(id)]).toEqual([204, 0]);
  },
);

test('a precondition is refused where the caller may not GET, or the GET cannot be undone', async () => {
  expect(await server.json('guarded/1', post(undefined, ANY))).toMatchObject({ status: 401, saved: false });
  expect(await server.status('guarded/1', post())).toBe(204);
  const id = ++lastId;
  expect([await server.status(`commits/${id}`, post(undefined, ANY)), await rowsOf(id)]).toEqual([412, 0]);
});
