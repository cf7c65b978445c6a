import { describe, expect, test } from 'vitest';
import {
  buildInstallScript,
  installSupportScript,
} from '../../../../../packages/dialect/src/install/install-script.ts';
import { freshDatabaseUrl, queryDirectly } from '../../support/database.ts';

const answer = (value: string) =>
  `create or replace function rowgate.answer(n integer) returns integer language plpgsql immutable as $$ begin return ${value}; end $$`;
const stamps = "select max(xmin::text::bigint) as stamp from pg_proc where pronamespace = 'rowgate'::regnamespace";

describe('installing the support functions', () => {
  test('lets several servers start at once, and leaves a current database alone', async () => {
    const url = await freshDatabaseUrl();
    await Promise.all([1, 2, 3].map(() => queryDirectly(url, installSupportScript)));
    const before = await queryDirectly(url, stamps);
    await queryDirectly(url, installSupportScript);
    expect(await queryDirectly(url, stamps)).toEqual(before);
    expect(await queryDirectly(url, 'select rowgate.to_char(0.5) as v')).toEqual([{ v: '.5' }]);
  });

  test('can run every file again over what an earlier version left', async () => {
    const url = await freshDatabaseUrl();
    await queryDirectly(url, installSupportScript);
    await queryDirectly(
      url,
      `create or replace function rowgate.support_version() returns text language sql as $$select '0 old'$$`,
    );
    await queryDirectly(url, installSupportScript);
    expect(await queryDirectly(url, 'select rowgate.support_version() as v')).toEqual([
      { v: expect.stringMatching(/^[1-9]/) },
    ]);
  });

  test('upgrades under views, defaults and indexes, and refuses to go back', async () => {
    const url = await freshDatabaseUrl();
    await queryDirectly(url, buildInstallScript(1, [answer('n + 1')]));
    await queryDirectly(
      url,
      `create table t (n integer, d integer default rowgate.answer(0)); create index on t (rowgate.answer(n));
       create view w as select rowgate.answer(n) as a, d from t order by n; insert into t (n) values (1)`,
    );
    await queryDirectly(url, buildInstallScript(2, [answer('n + 10')]));
    await queryDirectly(url, 'insert into t (n) values (2)');
    expect(await queryDirectly(url, 'select * from w')).toEqual([
      { a: 11, d: 1 },
      { a: 12, d: 10 },
    ]);
    const indexed = `${url}${url.includes('?') ? '&' : '?'}options=-c%20enable_seqscan%3Doff`;
    expect(await queryDirectly(indexed, 'select n from t where rowgate.answer(n) = 11')).toEqual([{ n: 1 }]);

    await expect(queryDirectly(url, buildInstallScript(1, [answer('n + 1')]))).rejects.toThrow(
      /version 2.*Upgrade Rowgate/,
    );
    await expect(queryDirectly(url, buildInstallScript(3, [answer('0'), 'broken']))).rejects.toThrow(/syntax/);
    expect(await queryDirectly(url, 'select rowgate.answer(1) as v')).toEqual([{ v: 11 }]);
  });
});
