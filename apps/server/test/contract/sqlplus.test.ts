import { expect, test } from 'vitest';
import { filesAmong } from '../../src/database/sqlplus/script-files.ts';
import { failureOf } from '../support/driver.ts';
import { onEachEngine, RUN_ID } from './engines.ts';

onEachEngine('SQL*Plus', 'create table contract_plus (entry varchar2(30) primary key);', (fixture) => {
  const log = (entry) => `insert into contract_plus values ('${entry}');`;
  const entries = async () => {
    const rows = await fixture.db.rows('select entry from contract_plus order by entry');
    await fixture.db.script('delete from contract_plus;');
    return rows.map(({ entry }) => entry);
  };
  const scriptOf = (text, { files = {}, ...more } = {}) => ({
    name: 'setup/main.sql',
    text,
    dialect: 'oracle',
    files: filesAmong(new Map(Object.entries(files))),
    ...more,
  });
  const run = async (text, options) => {
    const results = [];
    await fixture.db.database.runScript(scriptOf(text, options), (result) => results.push(result));
    return results;
  };

  test('includes take arguments, and find files as SQL*Plus does', async () => {
    const files = {
      'setup/parts/First.sql': `${log('&1')}\n${log('&2')}\n@@second\n@third.pks`,
      'setup/parts/second.sql': log('beside the caller'),
      'setup/third.pks': log('beside the first'),
      'top.sql': `${log('&1')}\nexit`,
    };
    await run(`@@parts\\first a 'b c' -- remark\nstart top.sql "last";\n${log('after exit')}`, { files });
    expect(await entries()).toEqual(['a', 'b c', 'beside the caller', 'beside the first', 'last']);
  });

  test.each([
    ['@@bad', /^setup\/bad\.sql:3:\d+: .*ORA-00942/],
    ['\n@@nothing', /^setup\/main\.sql:2:1: Cannot run nothing: there is no such file/],
    ['@@../../bad', /outside the folder/],
    ['@/setup/bad.sql', /outside the folder/],
    ['@@ping', /^setup\/pong\.sql:1:1: .*loop: setup\/ping\.sql -> setup\/pong\.sql -> setup\/ping\.sql/],
    ['select 1\n  from &place;', /^setup\/main\.sql:2:8: .*--define place=value/],
    [log('&who'), /--define who=value/],
    ['accept secret hide', /ACCEPT asks for secret/],
    ["accept n number default 'x'", /n must be a number/],
    ['host ls', /cannot run programs/],
    ['exit failure', /ends with the status 1/],
  ])('%j fails', async (text, message) => {
    const files = {
      'setup/bad.sql': '\n\ndelete from plus_nothing;',
      'setup/ping.sql': '@@pong',
      'setup/pong.sql': '@@ping',
    };
    expect((await failureOf(run(text, { files }))).message).toMatch(message);
  });

  test('variables come from the caller, from questions and from defaults', async () => {
    const asked = [];
    const ask = ({ name, prompt, hidden }) => {
      asked.push([prompt, hidden]);
      return { secret: 's3', size: '', kept: 'k', once: `o${asked.length}` }[name];
    };
    const text = `accept given prompt 'Never asked'
accept secret char prompt 'Password for &given: ' hide
accept size number default 7 -
  prompt "Size: "
${['&given.-&secret-&size', '&&kept', '&kept.2', '&once', '&once'].map(log).join('\n')}`;
    await run(text, { defines: { GIVEN: 'g' }, ask });
    expect(await entries()).toEqual(['g-s3-7', 'k', 'k2', 'o4', 'o5']);
    expect(asked.slice(0, 3)).toEqual([
      ['Password for g: ', true],
      ['Size: ', false],
      ['Enter value for kept: ', false],
    ]);
  });

  test('an ampersand that looks like text is kept, with one warning', async () => {
    const results = await run(
      `insert /* R&D */ into contract_plus values ('AT&T');\n${log('&nbsp;')}\n${log('a=1&b=2')}`,
    );
    expect(await entries()).toEqual(['&nbsp;', 'AT&T', 'a=1&b=2']);
    expect(results.flatMap(({ warnings = [] }) => warnings)).toEqual([expect.stringMatching(/:1:48: &T is left/)]);
  });

  test('NEW_VALUE picks a file, and gives an argument its default', async () => {
    const text = `column 1 new_value 1 noprint
col part new_v part
select null "1" from dual where 1 = 0;
select 'no' part from dual union all select nvl('&1', 'yes') from dual order by 1;
@@&part`;
    await run(text, { files: { 'setup/yes.sql': log('picked') } });
    expect(await entries()).toEqual(['picked']);
  });

  test('a script can run what it has spooled', async () => {
    await run(`spool made.sql\nselect q'[${log('spooled')}]' from dual;\nprompt ${log('prompted')};\nspool off\n@made`);
    expect(await entries()).toEqual(['prompted', 'spooled']);
  });

  test('WHENEVER SQLERROR CONTINUE undoes the failed statement alone', async () => {
    const results = await run(`whenever sqlerror continue
${['a', 'a', 'b'].map(log).join('\n')}
insert into plus_nothing values (1);
begin ${log('c')} ${log('b')} end;
/
${log('d')}`);
    expect(await entries()).toEqual(['a', 'b', 'd']);
    expect(results.filter(({ warnings }) => warnings).map(({ line }) => line)).toEqual([3, 5, 6]);
  });

  test.each([
    ['whenever sqlerror exit 7', 7, ['a']],
    ['whenever sqlerror exit sql.sqlcode rollback', 1, []],
    ['whenever sqlerror continue\nwhenever sqlerror exit', 1, ['a']],
    ['set autocommit on', undefined, ['a']],
  ])('%j', async (setting, exitCode, saved) => {
    expect(await failureOf(run([setting, ...['a', 'a', 'b'].map(log)].join('\n')))).toMatchObject({ exitCode });
    expect(await entries()).toEqual(saved);
  });

  test('bind variables carry values between statements', async () => {
    const results = await run(`variable n number = 2
var s varchar2(9)
exec :s := 'v' || :n * 2
insert into contract_plus values (:s);
print s`);
    expect([await entries(), results.at(-1).rows]).toEqual([['v4'], ['{"s":"v4"}']]);
  });

  test('a migration that fails saves nothing, and one that includes is recorded whole', async () => {
    const migration = (part) =>
      scriptOf('whenever sqlerror exit commit\n@part', { name: `${RUN_ID}-plus.sql`, files: { 'part.sql': part } });
    const { database } = fixture.db;
    expect(await failureOf(database.migrate([migration(log('a') + log('a'))]))).toMatchObject({ script: 'part.sql' });
    expect(await database.migrate([migration(log('a'))])).toHaveLength(1);
    const warnings = [];
    const other = await fixture.open({ warn: (warning) => warnings.push(warning) });
    expect(await other.database.migrate([migration(log('b'))])).toEqual([]);
    expect([await entries(), warnings]).toEqual([['a'], [expect.stringContaining('has changed')]]);
  });
});
