import oracledb from 'oracledb';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { Cancellation } from '../../src/database/cancellation.ts';
import { Cursor, HANDLER, Lob, openOnDouble, oracleError, spec, trips } from './support.ts';

function stopTheClock() {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'Date'] });
  onTestFinished(() => vi.useRealTimers());
}

/** Holds every handler until the function given back is called. */
function holdHandlers(oracle) {
  let release = () => undefined;
  const held = new Promise((resolve) => {
    release = () => resolve({});
  });
  oracle.on(HANDLER, () => held);
  return release;
}

const codeOf = (call) =>
  call.then(
    () => 'done',
    (error) => error.code,
  );

describe('between callers', () => {
  test('a session is set up once and reset after each, also after a failure', async () => {
    const { database, oracle, run } = openOnDouble({ schema: 'gallery' });
    oracle.on(/fails;/, oracleError('ORA-01403: no data found'));
    await codeOf(run('fails;'));
    await run('p;');
    await database.close();
    expect(oracle.sessions).toHaveLength(1);
    expect(oracle.sessions[0].log[0]).toMatch(/time_zone = '\+00:00' .* current_schema = "GALLERY"$/);
    expect(trips(oracle.sessions[0])).toEqual([
      ...['begin', 'handler', 'undo', 'find autonomous code', 'reset'],
      ...['begin', 'handler', 'commit', 'reset'],
    ]);
  });

  test('a session whose settings a handler changed is replaced', async () => {
    const { oracle, run } = openOnDouble({ poolSize: 1 });
    oracle.on(/set_context;/, ({ session }) => {
      session.state = 'SHOP.USER=ann';
      return {};
    });
    await run('set_context;');
    await run('p;');
    expect(oracle.sent(HANDLER).map(({ session }) => oracle.sessions.indexOf(session))).toEqual([0, 1]);
  });

  test('a session that was lost while idle is replaced', async () => {
    const { database, oracle, run } = openOnDouble({ poolSize: 1 });
    await database.ready();
    await new Promise(setImmediate);
    oracle.sessions[0].lost = true;
    await run('p;');
    expect(trips(oracle.sessions[0])).toEqual(['ping', 'reset']);
  });

  test('idle sessions are closed after five minutes', async () => {
    stopTheClock();
    const { database } = openOnDouble();
    await database.ready();
    await vi.advanceTimersByTimeAsync(301_000);
    expect(database.poolStatus().open).toBe(0);
  });
});

describe('the pool', () => {
  test('keeps to its size and its queue, and drains on close', async () => {
    const { database, oracle, run } = openOnDouble({ poolSize: 2, maxWaiting: 1 });
    const release = holdHandlers(oracle);
    const calls = [1, 2, 3].map(() => codeOf(run('p;')));
    await expect(run('p;')).rejects.toMatchObject({ code: 'server-busy', headers: { 'retry-after': '1' } });
    await expect.poll(() => database.poolStatus()).toEqual({ limit: 2, open: 2, busy: 2, waiting: 1 });
    const closed = database.close();
    expect(await codeOf(run('p;'))).toBe('database-unavailable');
    release();
    await closed;
    expect(await Promise.all(calls)).toEqual(['done', 'done', 'done']);
    expect(oracle.sessions.map((session) => session.closed)).toEqual([true, true]);
  });

  test('answers 503 while Oracle is down, warns once, and recovers by itself', async () => {
    const { database, oracle, warnings } = openOnDouble();
    oracle.refuseLogin = oracleError('ORA-01033: ORACLE initialization or shutdown in progress');
    expect(await Promise.all([1, 2, 3].map(() => codeOf(database.ready())))).toEqual(
      Array(3).fill('database-unavailable'),
    );
    expect(oracle.logins).toHaveLength(1);
    oracle.refuseLogin = undefined;
    await expect.poll(() => codeOf(database.ready())).toBe('done');
    expect(warnings).toEqual(['Cannot connect to Oracle: ORA-01033: ORACLE initialization or shutdown in progress']);
  });

  test('tries a wrong password once a minute', async () => {
    stopTheClock();
    const { database, oracle } = openOnDouble();
    oracle.refuseLogin = oracleError('ORA-01017: invalid credential or not authorized; logon denied');
    for (let second = 0; second < 90; second++) {
      await codeOf(database.ready());
      await vi.advanceTimersByTimeAsync(1000);
    }
    expect(oracle.logins).toHaveLength(2);
  });

  test('serves all from the sessions it has when Oracle allows no more', async () => {
    const { database, oracle, run } = openOnDouble({ poolSize: 5 });
    await database.ready();
    oracle.refuseLogin = oracleError('ORA-00018: maximum number of sessions exceeded');
    expect(await Promise.all([1, 2, 3].map(() => codeOf(run('p;'))))).toEqual(['done', 'done', 'done']);
  });

  test('closes a session whose setup fails', async () => {
    const { database, oracle, warnings } = openOnDouble({ schema: 'nobody' });
    oracle.on(/current_schema = /, oracleError('ORA-01435: user does not exist'));
    expect(await codeOf(database.ready())).toBe('database-unavailable');
    expect(warnings.join()).toContain('ORA-01435');
  });
});

describe('stopping a call', () => {
  test('the time limit interrupts the handler, and covers the wait for a session', async () => {
    stopTheClock();
    const { oracle, run } = openOnDouble({ poolSize: 1, timeoutMs: 1000 });
    oracle.on(/slow;/, ({ session }) => session.untilBreak());
    const calls = [codeOf(run('slow;')), codeOf(run('slow;'))];
    await vi.advanceTimersByTimeAsync(1000);
    expect(await Promise.all(calls)).toEqual(['handler-timeout', expect.stringMatching(/timeout|unavailable/)]);
    expect(oracle.sessions[0].breaks).toBe(1);
    expect(await codeOf(run('p;'))).toBe('done');
  });

  test('a handler that ignores the interruption frees its place, and is not saved when it ends', async () => {
    stopTheClock();
    const { database, oracle, run } = openOnDouble({ poolSize: 1, timeoutMs: 1000 });
    const release = holdHandlers(oracle);
    const call = codeOf(run('p;'));
    await vi.advanceTimersByTimeAsync(11_000);
    expect(await call).toBe('handler-timeout');
    await database.ready();
    release();
    await vi.advanceTimersByTimeAsync(1);
    expect(trips(oracle.sessions[0])).toEqual(['begin', 'handler']);
  });

  test('a cancelled caller leaves the queue, or never joins it', async () => {
    const { database, oracle, run } = openOnDouble({ poolSize: 1 });
    const release = holdHandlers(oracle);
    const first = run('p;');
    const cancellation = new Cancellation();
    const waiting = codeOf(run('q;', [], [], { cancellation }));
    cancellation.cancel();
    expect([await waiting, await codeOf(run('q;', [], [], { cancellation }))]).toEqual(['cancelled', 'cancelled']);
    release();
    await first;
    expect([database.poolStatus().waiting, oracle.sent(HANDLER).length, cancellation.onCancel]).toEqual([
      0,
      1,
      undefined,
    ]);
  });

  test('a sink that never returns does not keep the cursor open', async () => {
    const { database, oracle } = openOnDouble();
    oracle.on(/from t/, { cursor: new Cursor({ A: oracledb.CLOB }, [[new Lob('a')]]) });
    const cancellation = new Cancellation();
    const sink = () => new Promise(() => setImmediate(() => cancellation.cancel()));
    const statement = database.prepare(spec('query', 'select a from t'));
    expect(await codeOf(database.rows(statement, { values: [], cancellation }, sink))).toBe('cancelled');
  });

  test('a commit whose answer is lost is not said to be undone', async () => {
    const { oracle, run } = openOnDouble();
    oracle.on(/^commit/, oracleError('NJS-500: connection to Oracle Database was closed or broken'));
    await expect(run('p;')).rejects.toThrow(/Check whether it was saved/);
  });
});

describe('nothing is left open or saved, wherever a call breaks off', () => {
  const long = () => new Lob('x'.repeat(270_000));
  const cursor = () =>
    new Cursor(
      { A: oracledb.CLOB, B: oracledb.CURSOR },
      [1, 2].map(() => [long(), new Cursor({ C: oracledb.CLOB }, [[long()]])]),
    );
  const CALLS = {
    rows: [spec('query', 'select * from t'), () => ({ cursor: cursor() })],
    media: [
      spec('media', 'select * from t'),
      () => ({ cursor: new Cursor({ A: oracledb.STRING, B: oracledb.CLOB }, [['a/b', long()]]) }),
    ],
    run: [
      spec('block', 'p(:a, :b, :c);', ['a blob', 'b resultset out', 'c resultset out']),
      () => ({ out: { o2: cursor(), o3: cursor(), page: '<', page_rest: long() } }),
    ],
  };
  const MISHAPS = {
    'handler-failed': () => Promise.reject(oracleError('ORA-01555: snapshot too old')),
    'database-unavailable': (session) => Object.assign(session, { lost: true }),
    cancelled: (_session, cancellation) => cancellation.cancel(),
  };

  test.each(Object.keys(CALLS).flatMap((method) => Object.keys(MISHAPS).map((code) => [method, code])))(
    '%s, %s',
    async (method, code) => {
      const { database, oracle } = openOnDouble({ poolSize: 1 });
      const statement = database.prepare(CALLS[method][0]);
      oracle.on(/from t$|rowgate\$handler;/, CALLS[method][1]);
      const outcomes = [];
      while (outcomes.at(-1) !== 'done') {
        const cancellation = new Cancellation();
        let countdown = outcomes.length;
        oracle.beforeRoundTrip = (entry, session) =>
          !/^alter|^commit|:state/.test(entry) && countdown-- === 0 && MISHAPS[code](session, cancellation);
        outcomes.push(
          await codeOf(
            database[method](statement, { values: [Buffer.alloc(0), null, null], cancellation }, () => undefined),
          ),
        );
      }
      expect(outcomes.length).toBeGreaterThan(3);
      expect(new Set(outcomes)).toEqual(new Set([code, 'done']));
      expect(oracle.sent(/^commit/)).toHaveLength(method === 'run' ? 1 : 0);
    },
  );

  test.each(Object.keys(CALLS))('%s, with a sink that fails', async (method) => {
    const { database, oracle } = openOnDouble();
    oracle.on(/from t$|rowgate\$handler;/, CALLS[method][1]);
    const full = new Error('no space left');
    await expect(
      database[method](database.prepare(CALLS[method][0]), { values: [] }, () => Promise.reject(full)),
    ).rejects.toBe(full);
    expect(oracle.sent(/^commit/)).toEqual([]);
  });
});

test('the double notices wrong binds and what is left open', async () => {
  const { oracle } = openOnDouble();
  const session = await oracle.connect({});
  await codeOf(session.execute('select :a from dual', { b: { type: oracledb.STRING, val: 'x' } }));
  await codeOf(session.execute('select :a from dual', { a: { type: oracledb.NUMBER, val: '1' } }));
  await session.createLob(oracledb.BLOB);
  expect(oracle.verdict()).toContain('a session was left open');
  await session.close();
  expect(oracle.faults.splice(0)).toEqual([
    expect.stringContaining('binds B for'),
    expect.stringContaining('NJS-011'),
    'a LOB was left open',
  ]);
});
