import oracledb from 'oracledb';
import { describe, expect, test } from 'vitest';
import { OWN_TABLES } from '../../src/database/oracle/connections/own-tables.ts';
import { Cursor, openOnDouble, oracleError, trips } from './support.ts';

const script = (text, name = 'a.sql') => ({ name, text, dialect: 'oracle' });
const warning = { code: 'NJS-700' };

describe('scripts', () => {
  test.each(['\n', '\r\n', '\r'])('run statement by statement, with %j for line ends', async (end) => {
    const { database, oracle } = openOnDouble();
    const trigger = 'create trigger g before insert on t for each row\nbegin :new.a := 1; end;';
    const text = `set echo on\n${trigger}\n/\nupdate t -- all\nset a = 1;\nselect a from t;\nexec greet\n`;
    const output = [];
    oracle.on(/^update/, { rowsAffected: 3 });
    oracle.on(/^select a/, { cursor: new Cursor({ A: oracledb.NUMBER }, [['1']]) });
    oracle.on(/greet/, () => ({ rowsAffected: output.push(...Array(150).fill('hi'), null) }));
    oracle.on(/get_lines/, ({ binds }) => {
      const lines = output.splice(0, binds.line_count.val);
      return { out: { lines, line_count: lines.length } };
    });
    const results = [];
    await database.runScript(script(text.replaceAll('\n', end)), (result) => results.push(result));
    expect(results).toEqual([
      { line: 1, summary: 'SET is for SQL*Plus', quiet: true },
      { line: 2, summary: 'done' },
      { line: 5, summary: '3 rows updated' },
      { line: 7, summary: '1 row selected', rows: ['{"a":1}'] },
      { line: 8, summary: 'done', output: [...Array(150).fill('hi'), ''] },
    ]);
    expect(trips(oracle.sessions[0]).filter((entry) => !entry.includes('dbms_output'))).toEqual([
      trigger,
      'update t -- all\nset a = 1',
      'select a from t',
      'begin greet; end;',
      'commit',
    ]);
    await expect.poll(() => oracle.sessions[0].closed).toBe(true);
  });

  test.each([
    [
      'delete t; delete\n  nope;',
      oracleError('ORA-00942: table or view does not exist', 9),
      /^a.sql:2:3: ORA-00942: [^\n]*exist$/,
    ],
    [
      '\nbegin\n  nope;\nend;',
      oracleError('ORA-06550: Zeile 2, Spalte 3:\nPLS-00201: NOPE'),
      /^a.sql:3:3: .*PLS-00201/,
    ],
    [
      '\nbegin\n  nope;\nend;',
      oracleError('ORA-20001: no\nORA-06512: at "A1.NOPE", line 9\nORA-06512: at line 2'),
      /^a.sql:3:1: ORA-20001/,
    ],
  ])('stop at a failure and place it: %j', async (text, error, message) => {
    const { database, oracle } = openOnDouble();
    oracle.on(/nope/, error);
    await expect(database.runScript(script(text))).rejects.toThrow(message);
    expect(oracle.sent(/^commit/)).toEqual([]);
  });

  test.each([
    ['\ncreate or replace\npackage body hr."Shop" is\n  nope;\nend;', ['HR', 'Shop', 'PACKAGE BODY'], 4],
    ['create trigger g\nbefore insert on t\nbegin\n  nope;\nend;', [null, 'G', 'TRIGGER'], 4],
    ['create procedure if not exists p is begin\n  nope;\nend;', [null, 'P', 'PROCEDURE'], 2],
  ])('fail on a unit that does not compile: %j', async (text, unit, line) => {
    const { database, oracle } = openOnDouble();
    oracle.on(/^create/, { warning });
    oracle.on(/all_errors/, {
      rows: [
        ['2', '1', 'PL/SQL: Statement ignored'],
        ['2', '3', 'PLS-00201: NOPE\n'],
      ],
    });
    await expect(database.runScript(script(text))).rejects.toMatchObject({
      name: 'ScriptError',
      message: `a.sql:${line}:3: ${unit[2]} ${unit[1]} does not compile: PLS-00201: NOPE`,
    });
    const { owner, name, kind } = oracle.sent(/all_errors/)[0].binds;
    expect([owner.val, name.val, kind.val]).toEqual(unit);
  });

  test('pass a unit with only warnings, and tell that the schema changed', async () => {
    const { database, oracle } = openOnDouble();
    let changes = 0;
    database.onSchemaChange(() => changes++);
    oracle.on(/^create/, { warning });
    await database.runScript(script('create procedure p is begin null; end;'));
    expect([changes, oracle.sent(/^commit/).length]).toEqual([1, 1]);
  });

  test('refuse what cannot run before anything does', async () => {
    const { database, oracle } = openOnDouble();
    await expect(database.runScript(script('drop table t;\n@other.sql'))).rejects.toThrow(
      /^a.sql:2:1: Cannot run other.sql/,
    );
    await expect(database.runScript({ ...script('select 1'), dialect: 'postgres' })).rejects.toThrow(
      /dialect is postgres/,
    );
    expect(oracle.logins).toEqual([]);
  });
});

describe('migrations', () => {
  const scripts = [
    script('create table a (n number);\n', '1.sql'),
    script('create table b (n number);\ndelete b;', '2.sql'),
  ];

  function withRecord() {
    const opened = openOnDouble({ poolSize: 1 });
    const { oracle } = opened;
    const record = [];
    oracle.on(/^select .* from rowgate_migrations/, oracleError('ORA-00942: table or view does not exist'));
    oracle.on(/^create table rowgate_migrations/, () => {
      oracle.on(/^select .* from rowgate_migrations/, { rows: record });
      return {};
    });
    oracle.on(/^select sys_context/, { rows: [['SCOTT']] });
    oracle.on(/^insert into "SCOTT".rowgate_migrations/, ({ binds }) => ({
      rowsAffected: record.push(Object.values(binds).map(({ val }) => String(val))),
    }));
    return { ...opened, record };
  }

  test('run once each, under a lock that their DDL cannot release', async () => {
    const { database, oracle, record, warnings } = withRecord();
    expect(await database.migrate(scripts.slice(0, 1))).toEqual(['1.sql']);
    expect(await database.migrate([script(scripts[0].text.replace('\n', '\r\n'), '1.sql'), scripts[1]])).toEqual([
      '2.sql',
    ]);
    expect(record.map(([name, , version]) => [name, version])).toEqual([
      ['1.sql', '1'],
      ['2.sql', '1'],
    ]);
    expect(oracle.sent(/^create/).map(({ sql }) => sql)).toEqual([
      OWN_TABLES.rowgate_migrations,
      'create table a (n number)',
      'create table b (n number)',
    ]);
    expect(trips(oracle.sessions[0])).toEqual(['lock', 'reset']);
    expect(warnings).toEqual([]);
    expect(await database.migrate([script('drop table a;', '1.sql')])).toEqual([]);
    expect(warnings).toEqual([expect.stringContaining('1.sql has changed')]);
  });

  test('a failed one is not recorded, and the error says what stays', async () => {
    const { database, oracle, record } = withRecord();
    oracle.on(/^delete b/, oracleError('ORA-01031: insufficient privileges'));
    await expect(database.migrate(scripts)).rejects.toThrow(/^2.sql:2:1: ORA-01031.*Oracle commits DDL at once/);
    expect(record.map(([name]) => name)).toEqual(['1.sql']);
  });

  test('a record in a newer format is refused', async () => {
    const { database, oracle, record } = withRecord();
    record.push(['0.sql', 'sum', '2']);
    await expect(database.migrate(scripts)).rejects.toThrow(/format version 2, and this release reads version 1/);
    expect(oracle.sent(/^create table a/)).toEqual([]);
  });
});
