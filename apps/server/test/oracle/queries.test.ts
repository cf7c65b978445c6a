import oracledb from 'oracledb';
import { describe, expect, test } from 'vitest';
import { Cursor, Lob, openOnDouble, spec, trips } from './support.ts';

const { NUMBER, STRING, CLOB, BLOB } = oracledb;
const QUERY = 'select * from t';

describe('rows', () => {
  test.each([
    [NUMBER, '8200357849092798618', '8200357849092798618'],
    [NUMBER, '-.05', '-0.05'],
    [NUMBER, null, 'null'],
    [oracledb.DB_TYPE_BINARY_DOUBLE, '-Infinity', '"-Infinity"'],
    [oracledb.DB_TYPE_BINARY_FLOAT, '0.10000000149011612', '0.1'],
    [STRING, 'a "b"\n', '"a \\"b\\"\\n"'],
    [oracledb.DB_TYPE_BOOLEAN, false, 'false'],
    [oracledb.DB_TYPE_DATE, new Date('2024-05-01T00:00:00Z'), '"2024-05-01T00:00:00Z"'],
    [oracledb.DB_TYPE_LONG_RAW, Buffer.from([0, 255]), '"AP8="'],
    [BLOB, new Lob(Buffer.from([0, 255])), '"AP8="'],
    [oracledb.DB_TYPE_BFILE, new Lob(Buffer.from('hi'), oracledb.DB_TYPE_BFILE), '"aGk="'],
    [CLOB, new Lob('é😀'), '"é😀"'],
    [CLOB, new Lob(''), '""'],
    [oracledb.DB_TYPE_XMLTYPE, '<a/>', '"<a/>"'],
    [oracledb.DB_TYPE_JSON, '{"n":8200357849092798618}', '{"n":8200357849092798618}'],
    [{ dbType: BLOB, isJson: true }, new Lob(Buffer.from('[1]')), '[1]'],
    [{ dbType: STRING, isJson: true }, '{lax:1}', '"{lax:1}"'],
    [oracledb.DB_TYPE_INTERVAL_YM, new oracledb.IntervalYM({ years: 1, months: 2 }), '"P1Y2M"'],
    [oracledb.DB_TYPE_INTERVAL_DS, new oracledb.IntervalDS({ days: -1, fseconds: -5e8 }), '"P-1DT-0.5S"'],
    [oracledb.CURSOR, new Cursor({ N: NUMBER }, [['1'], ['.5']]), '[{"n":1},{"n":0.5}]'],
  ])('value %#', async (type, value, json) => {
    const { oracle, rows } = openOnDouble();
    oracle.on(/from t/, { cursor: new Cursor({ Z: STRING, 'MY "A"': type }, [['z', value]]) });
    expect(await rows(QUERY)).toEqual([`{"z":"z","my \\"a\\"":${json}}`]);
  });

  test('only a query that names get_cgi_env is sent the CGI variables', async () => {
    const { oracle, rows } = openOnDouble();
    oracle.on(/from t/, () => ({ cursor: new Cursor({ A: STRING }, []) }));
    const options = { environment: () => ({ REQUEST_METHOD: 'GET' }) };
    await rows(QUERY, [], [], options);
    await rows(`select owa_util.get_cgi_env('REQUEST_METHOD') a from t`, [], [], options);
    expect(oracle.sent(/init_cgi_env/).map(({ binds }) => binds.cgi_values.val)).toEqual([['GET', 'AL32UTF8', '2']]);
  });

  test('binds each value with its exact type, null too', async () => {
    const { oracle, rows } = openOnDouble();
    oracle.on(/from t/, () => ({ cursor: new Cursor({ A: STRING }, []) }));
    const binds = ['a', 'b long', 'c double', 'd boolean', 'e timestamp', 'f blob', 'g clob'];
    const source = 'select {a}, {b}, {c}, {d}, {e}, {f}, {g}, {a} from t';
    await rows(source, binds, [
      "'; --",
      '9223372036854775807',
      '0.5',
      'true',
      '2024-05-01T00:00:00.25Z',
      Buffer.from('x'),
      'y',
    ]);
    await rows(source, binds, Array(7).fill(null));
    const [full, empty] = oracle.sent(/from t/).map((request) => Object.values(request.binds));
    const types = [STRING, NUMBER, NUMBER, oracledb.DB_TYPE_BOOLEAN, STRING, BLOB, CLOB];
    const values = ["'; --", 9223372036854775807n, 0.5, true, '2024-05-01T00:00:00.250000000', Buffer.from('x'), 'y'];
    expect(full).toEqual(types.map((type, index) => ({ type, val: values[index] })));
    expect(empty).toEqual(types.map((type) => ({ type, val: null })));
  });

  test('binds a boolean as 1 or 0 before release 23', async () => {
    const { oracle, rows } = openOnDouble();
    oracle.version = 19_21_00_00_00;
    oracle.on(/from t/, { cursor: new Cursor({ A: STRING }, []) });
    await rows('select * from t where a = {a}', ['a boolean'], ['false']);
    expect(oracle.sent(/from t/)[0].binds).toEqual({ b1: { type: NUMBER, val: 0 } });
  });

  test('100 rows take one round trip, and nothing is committed', async () => {
    const { database, oracle, rows } = openOnDouble();
    oracle.on(/from t/, { cursor: new Cursor({ N: NUMBER }, Array(100).fill(['1'])) });
    expect(await rows(QUERY)).toHaveLength(100);
    await database.close();
    expect(trips(oracle.sessions[0])).toEqual([QUERY, 'reset']);
  });

  test('a long result comes in order, in bounded batches, and waits for the sink', async () => {
    const { database, oracle } = openOnDouble();
    const all = Array.from({ length: 20_000 }, (_, index) => [String(index), 'x'.repeat(1000)]);
    oracle.on(/from t/, { cursor: new Cursor({ N: NUMBER, TEXT: STRING }, all) });
    const seen = [];
    await database.rows(database.prepare(spec('query', QUERY)), { values: [] }, async (batch) => {
      const before = oracle.sessions[0].log.length;
      await new Promise(setImmediate);
      expect(oracle.sessions[0].log.length).toBe(before);
      expect(batch.length).toBeLessThan(300);
      seen.push(...batch.map((row) => JSON.parse(row).n));
    });
    expect(seen).toEqual(all.map((_, index) => index));
  });
});

describe('media', () => {
  const bytes = Buffer.alloc(1_000_000, 'abc');
  const text = `a${'😀'.repeat(300_000)}`;

  test.each([
    ['a BLOB', BLOB, new Lob(bytes), bytes, true],
    ['a CLOB with a character across two pieces', CLOB, new Lob(text), Buffer.from(text), false],
    ['LONG RAW', oracledb.DB_TYPE_LONG_RAW, bytes, bytes, true],
    ['XMLType', oracledb.DB_TYPE_XMLTYPE, '<é/>', Buffer.from('<é/>'), false],
    ['NULL', BLOB, null, Buffer.alloc(0), true],
  ])('%s', async (_name, type, value, expected, binary) => {
    const { oracle, media } = openOnDouble();
    oracle.on(/from t/, { cursor: new Cursor({ TYPE: STRING, BODY: type }, [['a/b', value]]) });
    const { body, ...result } = await media(QUERY);
    expect(result).toEqual({ contentType: 'a/b', binary });
    expect(body.equals(expected)).toBe(true);
  });

  test('a lone XML column, and no row', async () => {
    const { oracle, media } = openOnDouble();
    oracle.on(/from t/, { cursor: new Cursor({ KML: oracledb.DB_TYPE_XMLTYPE }, [['<kml/>']]) });
    expect(await media(QUERY)).toEqual({ contentType: 'application/xml', binary: false, body: Buffer.from('<kml/>') });
    oracle.on(/from t/, { cursor: new Cursor({ TYPE: STRING, BODY: BLOB }, []) });
    expect(await media(QUERY)).toBeUndefined();
  });

  test.each([
    [{ TYPE: STRING, BODY: CLOB }, ['x', 'y', 'z'].map((body) => ['a/b', new Lob(body)]), /several rows/],
    [{ BODY: BLOB }, [], /the columns \(binary\)/],
    [{ TYPE: STRING, BODY: BLOB, MORE: NUMBER }, [], /the columns \(string, binary, number\)/],
  ])('wrong shape %#', async (columns, rows, message) => {
    const { oracle, media } = openOnDouble();
    oracle.on(/from t/, { cursor: new Cursor(columns, rows) });
    await expect(media(QUERY)).rejects.toMatchObject({ code: 'media-shape', message: expect.stringMatching(message) });
  });
});

test('tables gathers the columns of each table', async () => {
  const { database, oracle } = openOnDouble();
  const rows = [
    ['HR', 'EMP', 'TABLE', 'ID', 'N', 'NUMBER(6)'],
    ['HR', 'EMP', 'TABLE', 'NAME', 'Y', 'VARCHAR2(20)'],
    ['SHOP', 'EMP', 'VIEW', 'ID', 'Y', 'NUMBER'],
  ];
  oracle.on(/all_tab_columns/, { rows });
  expect(await database.tables()).toEqual([
    {
      schema: 'HR',
      name: 'EMP',
      kind: 'table',
      columns: [
        { name: 'ID', type: 'NUMBER(6)', nullable: false },
        { name: 'NAME', type: 'VARCHAR2(20)', nullable: true },
      ],
    },
    { schema: 'SHOP', name: 'EMP', kind: 'view', columns: [{ name: 'ID', type: 'NUMBER', nullable: true }] },
  ]);
});
