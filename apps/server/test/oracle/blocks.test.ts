import oracledb from 'oracledb';
import { describe, expect, test } from 'vitest';
import { Cancellation } from '../../src/database/cancellation.ts';
import { Cursor, HANDLER, Lob, openOnDouble, oracleError, PASSWORD, shorthands, spec, trips } from './support.ts';

describe('parameters', () => {
  test('OUT values keep every digit, and result sets become JSON', async () => {
    const { oracle, run } = openOnDouble();
    const out = {
      o1: '8200357849092798618',
      o2: '-.5',
      o3: 'false',
      o4: '2024-05-01T10:00:00.000000000',
      o5: new Cursor({ NOTE: oracledb.CLOB }, [[new Lob('a')]]),
      o6: new Cursor({ ROWGATE$UNOPENED: oracledb.STRING }, []),
    };
    oracle.on(HANDLER, { out, implicitResults: [new Cursor({ A: oracledb.STRING }, [])] });
    const binds = [
      'a long inout',
      'b double out',
      'c boolean out',
      'd timestamp out',
      'e resultset out',
      'f resultset out',
      'g string out',
    ];
    const result = await run('p(:a, :b, :c, :d, :e, :f, :g);', binds, ['1', ...Array(6).fill(null)]);
    expect(result.outputs).toEqual({
      a: out.o1,
      b: '-0.5',
      c: 'false',
      d: '2024-05-01T10:00:00Z',
      e: '[{"note":"a"}]',
      f: null,
      g: null,
    });
    expect(result).not.toHaveProperty('printedHeaders');
  });

  test('a small body is a BLOB, an empty one is not NULL, and a long string is a CLOB', async () => {
    const { oracle, run } = openOnDouble();
    const long = 'é'.repeat(20_000);
    await run('p(:a, :b, :c, :d);', ['a blob', 'b blob', 'c', 'd'], [Buffer.from('x'), Buffer.alloc(0), long, 'short']);
    const [{ sql, binds }] = oracle.sent(HANDLER);
    expect(binds).toMatchObject({
      b1: { type: oracledb.BLOB, val: Buffer.from('x') },
      b2: { type: oracledb.BLOB, val: expect.any(Lob) },
      b3: { type: oracledb.CLOB, val: long },
    });
    expect(sql).toContain('rowgate$3 clob := :b3; rowgate$4 varchar2(32767) := :b4;');
  });

  test('a block takes a savepoint, itself and a commit', async () => {
    const { database, oracle, run } = openOnDouble();
    await run('begin p(:id); end;', ['id integer out'], [null]);
    await database.close();
    expect(trips(oracle.sessions[0])).toEqual(['begin', 'handler', 'commit', 'reset']);
  });
});

describe('an OUT string of more than 32 KB', () => {
  const report = 'x'.repeat(100_000);

  test('is a CLOB from the first run on, where it is only assigned and Oracle compiles that', async () => {
    const { database, oracle } = openOnDouble({ poolSize: 1 });
    oracle.on(HANDLER, () => ({ out: { o1: '1', l2: new Lob(report), o3: '201' } }));
    oracle.on(/rowgate\$1 clob/, oracleError('ORA-06550: line 1, column 3:\nPLS-00382: expression is of wrong type'));
    const source = 'begin :place := shop.count; :report := shop.report; :status := 201; end;';
    const statement = database.prepare(
      spec('block', source, ['place string out', 'report string out', 'status string out']),
    );
    for (const _call of [1, 2]) {
      const { outputs } = await database.run(statement, { values: [null, null, null] }, () => undefined);
      expect(outputs).toEqual({ place: '1', report, status: '201' });
    }
    expect(statement.translation).toContain('$1 varchar2(32767); rowgate$2 clob; rowgate$3 varchar2(32767);');
    expect(trips(oracle.sessions[0]).filter((trip) => /^(parse|handler)/.test(trip))).toHaveLength(4);
  });

  test.each([
    ['numeric or value error', 'line 2', 'handler-failed'],
    ['numeric or value error: character string buffer too small', 'line 2', 'handler-failed'],
    ['value or conversion error: character string buffer too small', 'line 2', 'handler-failed'],
    ['value or conversion error: character to number conversion error', 'line 2', 'bad-value'],
    ['numeric or value error', 'line 1', 'bad-value'],
    ['numeric or value error', '"SHOP.REPORT", line 2', 'bad-value'],
  ])('elsewhere never makes the block run again: "%s" at %s is %s', async (text, frame, code) => {
    const { oracle, run } = openOnDouble();
    oracle.on(HANDLER, oracleError(`ORA-06502: PL/SQL: ${text}\nORA-06512: at ${frame}\nORA-06512: at line 2`));
    const problem = await run('begin\n:report := :report || shop.report; end;', ['report string out']).catch(
      (it) => it,
    );
    expect([problem.code, problem.message.includes('type: clob')]).toEqual([code, code === 'handler-failed']);
    expect(oracle.sent(HANDLER)).toHaveLength(1);
  });
});

describe('a list', () => {
  const rows = `select v from json_table(:b1, '$[*]' columns (v number path '$' error on error))`;
  const ids = (kind, source) => ({
    ...spec(kind, source),
    binds: [{ name: 'ids', type: 'long', access: 'in', list: true }],
  });

  test.each([
    ['id in ({ids})', `id in (${rows})`],
    ['id not in :ids', `id not in (${rows})`],
    ['{ids} is null', ':b1 is null'],
    [
      'exists (select 1 from table({ids}))',
      `exists (select 1 from table(cast(multiset(${rows}) as sys.odcinumberlist)))`,
    ],
  ])('in a query: %s', async (condition, sent) => {
    const { database, oracle } = openOnDouble();
    oracle.on(/from t/, { cursor: new Cursor({ ID: oracledb.STRING }, []) });
    await database.rows(
      database.prepare(ids('query', `select id from t where ${condition}`)),
      { values: ['["1"]'] },
      () => undefined,
    );
    expect(oracle.sent(/from t/)).toMatchObject([
      { sql: `select id from t where ${sent}`, binds: { b1: { val: '["1"]' } } },
    ]);
  });

  test('in a block is a collection, and a long one travels as a CLOB', async () => {
    const { database, oracle } = openOnDouble();
    const statement = database.prepare(
      ids('block', 'for i in 1 .. {ids}.count loop delete t where id in ({ids}); end loop;'),
    );
    await database.run(statement, { values: [JSON.stringify(Array(9000).fill('1'))] }, () => undefined);
    const [{ sql, binds }] = oracle.sent(HANDLER);
    expect(sql).toContain('1 .. rowgate$1.count loop delete t where id in (select column_value from table(rowgate$1))');
    expect(sql).toContain(rows.replace('v from', 'v bulk collect into rowgate$1 from'));
    expect(binds.b1.type).toBe(oracledb.CLOB);
  });
});

test.each([
  [19, 'to_number(:b2)'],
  [23, 'to_boolean(:b2)'],
])('release %i checks a query with the types of its parameters', async (release, flag) => {
  const { database, oracle } = openOnDouble();
  oracle.version = release * 1e8;
  await database
    .prepare(spec('query', 'select coalesce({n}, 0), {on}, {s} from t', ['n integer', 'on boolean', 's']))
    .describe();
  expect(oracle.sent(/from t/)[0].sql).toBe(`select coalesce(to_number(:b1), 0), ${flag}, :b3 from t`);
});

describe('what htp prints', () => {
  test.each([
    ['<p>hi</p>\n', [], '<p>hi</p>\n'],
    ['Error: no such order\n', [], 'Error: no such order\n'],
    ['Status: 404 Not Found\n', [['Status', '404 Not Found']], ''],
    [
      'Content-type: text/csv\nX-Rows: 1\n\na: b\n\nc',
      [
        ['Content-type', 'text/csv'],
        ['X-Rows', '1'],
      ],
      'a: b\n\nc',
    ],
  ])('%j', async (page, printedHeaders, body) => {
    const { oracle, run } = openOnDouble();
    oracle.on(HANDLER, { out: { page } });
    expect(await run('shop.page;')).toEqual({ outputs: {}, printedHeaders, body: Buffer.from(body) });
  });

  test.each([
    ['Status: 302\nSet-Cookie: a=b\n\n<b>', 'Status: 302\nSet-Cookie: a=b\n\n&lt;b&gt;\n'],
    ['x\nSet-Cookie: a=b\n\n', 'Error: x\nSet-Cookie: a=b\n\n\n'],
    ['Status: 302', 'Status: 302\n'],
  ])("the caller's %j is no header", async (text, page) => {
    const { oracle, run } = openOnDouble();
    oracle.on(HANDLER, { out: { page } });
    const { printedHeaders, body } = await run('shop.echo({text});', ['text'], [text]);
    expect([printedHeaders, String(body)]).toEqual([[['Content-Type', 'text/plain']], page]);
  });

  test('arrives whole at any size', async () => {
    const { oracle, run } = openOnDouble();
    const rest = `-${'😀'.repeat(1_000_000)}`;
    oracle.on(HANDLER, { out: { page: 'Content-type: text/plain\n\nstart', page_rest: new Lob(rest) } });
    expect((await run('shop.page;')).body.equals(Buffer.from(`start${rest}`))).toBe(true);
  });

  test('a BLOB download is the body, and a download of another kind is refused unsaved', async () => {
    const { oracle, run } = openOnDouble();
    oracle.on(HANDLER, { out: { file_wanted: 'Y' } });
    await expect(run('shop.file;')).rejects.toThrow(/can send a BLOB only/);
    expect(oracle.sent(/^commit/)).toEqual([]);
    const body = Buffer.from([0, 255]);
    oracle.on(HANDLER, { out: { page: 'Content-type: image/png\n\n\n', file_wanted: 'Y', file_blob: new Lob(body) } });
    expect(await run('shop.file;')).toEqual({
      outputs: {},
      printedHeaders: [['Content-type', 'image/png']],
      isFile: true,
      body,
    });
  });

  test('CGI variables travel as binds', async () => {
    const { oracle, run } = openOnDouble();
    await run('shop.page;', [], [], { environment: () => ({ QUERY_STRING: "'); drop" }) });
    expect(oracle.sent(HANDLER)[0].binds).toMatchObject({
      cgi_count: { val: 3n },
      cgi_names: { val: ['QUERY_STRING', 'REQUEST_CHARSET', 'GATEWAY_IVERSION'] },
      cgi_values: { val: ["'); drop", 'AL32UTF8', '2'] },
    });
  });
});

test.each([
  ['ORA-01403: no data found', 'no-data', 'The handler found no data.'],
  [
    'ORA-00001: unique constraint (HR.EMP_PK) violated\nORA-03301: row with (ID:7)',
    'constraint-violated',
    'A row with this key already exists: EMP_PK.',
  ],
  ['ORA-01400: cannot insert NULL into ("HR"."EMP"."NAME")', 'bad-value', 'A required value is missing: NAME.'],
  ['ORA-01722: invalid number', 'bad-value', 'A value is not a number.'],
  ['ORA-01843: not a valid month', 'bad-value', 'A value is not a date or time of the expected form.'],
  ['ORA-20001: Sold out.\nTry later.\nORA-06512: at "HR.SHOP", line 3', 'application-error', 'Sold out.\nTry later.'],
  ['ORA-20999: No', 'application-error', 'No'],
  ['ORA-00060: deadlock detected while waiting for resource', 'write-conflict', expect.stringContaining('again')],
  ['NJS-123: call timeout of 5 ms exceeded', 'handler-timeout', expect.stringContaining('time limit')],
  [
    'NJS-500: connection to host db.internal was closed',
    'database-unavailable',
    expect.not.stringContaining('db.internal'),
  ],
  [
    `ORA-06550: line 1, column 7:\nPLS-00103: near "select ${PASSWORD}"`,
    'handler-failed',
    expect.not.stringMatching(/select|secret/),
  ],
])('%j is %s', async (message, code, detail) => {
  const { oracle, run } = openOnDouble();
  const cause = oracleError(message);
  oracle.on(HANDLER, cause);
  await expect(run('p;')).rejects.toMatchObject({ name: 'Problem', code, message: detail, cause });
  expect(oracle.sent(/^commit/)).toEqual([]);
});

describe('transactions', () => {
  const deadlock = oracleError('ORA-00060: deadlock detected while waiting for resource');
  const twice = (database, options) =>
    database.transaction(options, async (session) => {
      await shorthands(database, session).run('p;');
      await shorthands(database, session).run('q;');
      return 'result';
    });

  test('take the lock before the snapshot, and hold it until after the commit', async () => {
    const { database, oracle } = openOnDouble();
    expect(await twice(database, { lock: "notes/'é".repeat(1000) })).toBe('result');
    await database.close();
    expect(oracle.sessions.map(trips)).toEqual([
      ['isolate', 'handler', 'handler', 'commit', 'reset'],
      ['lock', 'reset'],
    ]);
    const at = (pattern, session) =>
      oracle.requests.findLastIndex(
        (request) => request.session === oracle.sessions[session] && pattern.test(request.sql),
      );
    expect(at(/rowgate_locks/, 1)).toBeLessThan(at(/serializable/, 0));
    expect(at(/^commit/, 0)).toBeLessThan(at(/:state/, 1));
    expect(oracle.sent(/rowgate_locks/)[0].binds.name.val).toMatch(/^[0-9a-f]{64}$/);
  });

  test.each([/insert into rowgate_locks/, HANDLER])('give up both sessions when cancelled in %s', async (slow) => {
    const { database, oracle } = openOnDouble({ poolSize: 1 });
    const cancellation = new Cancellation();
    oracle.on(slow, ({ session }) => {
      setImmediate(() => cancellation.cancel());
      return session.untilBreak();
    });
    await expect(twice(database, { lock: 'a', cancellation })).rejects.toMatchObject({ code: 'cancelled' });
    await expect.poll(() => oracle.sessions.map(({ closed }) => closed)).toEqual([true, true]);
    expect(oracle.sent(/^commit/)).toEqual([]);
  });

  test('create the table of locks on first use, even if another server does too', async () => {
    const { database, oracle } = openOnDouble();
    oracle.on(/insert into rowgate_locks/, oracleError('ORA-00942: table or view does not exist'));
    oracle.on(/^create table/, oracleError('ORA-01031: insufficient privileges'));
    await expect(twice(database, { lock: 'a' })).rejects.toThrow(/rowgate_locks is missing.*ORA-01031/);
    oracle.on(/^create table/, () => {
      oracle.on(/insert into rowgate_locks/, {});
      throw oracleError('ORA-00955: name is already used by an existing object');
    });
    expect(await twice(database, { lock: 'a' })).toBe('result');
  });

  test('a trial forbids commits, and a failed one does not leave that to the next caller', async () => {
    const { database, oracle } = openOnDouble({ poolSize: 1 });
    await twice(database, { rollback: true });
    expect(trips(oracle.sessions[0]).slice(0, 6)).toEqual([
      'alter session disable commit in procedure',
      'begin',
      'handler',
      'handler',
      'rollback',
      'alter session enable commit in procedure',
    ]);
    oracle.on(HANDLER, oracleError('ORA-00034: cannot COMMIT in current PL/SQL session'));
    await expect(twice(database, { rollback: true })).rejects.toThrow(/ends its own transaction/);
    await database.ready();
    expect(oracle.sessions.map(({ closed }) => closed)).toEqual([true, false]);
    expect(oracle.sent(/^commit/)).toEqual([]);
  });

  test('run again after a deadlock, five times at most, and never after a commit', async () => {
    const { database, oracle } = openOnDouble();
    oracle.on(HANDLER, deadlock);
    await expect(twice(database, { lock: 'a' })).rejects.toMatchObject({ code: 'write-conflict' });
    expect(oracle.sent(HANDLER)).toHaveLength(5);
    oracle.on(/^rollback to/, oracleError('ORA-01086: savepoint never established'));
    await expect(twice(database, { lock: 'a' })).rejects.toMatchObject({ code: 'write-conflict' });
    expect(oracle.sent(HANDLER)).toHaveLength(6);
  });

  test("pass on the work's own error unsaved, and end its use of the session", async () => {
    const { database, oracle } = openOnDouble();
    const own = new Error('stale tag');
    let kept = database;
    const work = (session) => {
      kept = session;
      throw own;
    };
    await expect(database.transaction({}, work)).rejects.toBe(own);
    await expect(shorthands(database, kept).run('p;')).rejects.toThrow('The transaction has ended.');
    expect(oracle.sent(/^commit/)).toEqual([]);
  });
});
