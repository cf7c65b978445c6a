import { expect, test } from 'vitest';
import { cases, fails, useDialect } from '../harness.ts';
import { STAFF } from './staff.ts';

const dialect = useDialect(STAFF);

cases(dialect, 'the order that Oracle leaves without ORDER BY', [
  [
    'select name from staff where id > 2 union select title from teams',
    ['Cedar', 'Elm', 'Idle', 'Leaves', 'Roots', 'alder'],
  ],
  ['select id * 7 from staff minus select 14 from dual', [7, 21, 28, 35]],
  ['select 2 from dual union all select 1 from dual', [2, 1]],
  [
    'select team, pay, count(*) from staff group by rollup (team, pay)',
    [
      [10, 200.5, 1],
      [10, 300, 1],
      [10, null, 2],
      [20, 100, 2],
      [20, null, 2],
      [null, null, 1],
      [null, null, 1],
      [null, null, 5],
    ],
  ],
  ['select * from (select count(*) from staff group by rollup (name)) where rownum = 1', 1],
]);

cases(dialect, 'joins', [
  ['select count(*), count(s.id), count(t.id) from staff s full join teams t on s.team > t.id', [[7, 5, 4]]],
  ['select count(*) from staff s full join teams t on s.team = t.id or s.id * 6 = t.id', 5],
  ['select count(*) from (select 1 a from dual) full join (select 2 b from dual) on a between b and 9', 2],
  [
    'select s.pay, t.id, count(s.id) from staff s partition by (s.pay) right join teams t on s.team = t.id and t.id > 10 where nvl(s.pay, 100) = 100 group by s.pay, t.id order by 1, 2',
    [
      [100, 10, 0],
      [100, 20, 2],
      [100, 30, 0],
      [null, 10, 0],
      [null, 20, 0],
      [null, 30, 0],
    ],
  ],
  ['select count(*), count(boss) from teams t left outer join staff s partition by (boss) on s.team = t.id', [[9, 6]]],
]);

cases(dialect, 'grouping', [
  [
    "select s.name || team || '!' from staff s where id = 1 group by name || s.team having name || team || '?' is not null",
    'Ash10!',
  ],
  ['select team, name, count(*) from staff group by team', fails(/1:14: NAME must be in GROUP BY.*ORA-00979/)],
  ['select pay + 1 from staff group by pay + 2', fails('ORA-00979')],
  ['select name, count(*) from staff', fails('ORA-00937')],
  ['select 1 from staff where count(*) > 1', fails('ORA-00934')],
  ['select 1 from staff where rank() over (order by id) = 1', fails('ORA-30483')],
  [
    'select team from staff s group by team having exists (select 1 from teams where id = min(s.id) * 10) order by 1',
    [10, 20],
  ],
  ['select round(count(*)) from (select 1 round, 2 count from dual)', 1],
  ['select (select count(s.pay) from teams) from staff s where id > 3 order by id', [3, 0]],
  ['select (select listagg(s.name) from dual connect by level <= 2) from staff s where id = 1', 'AshAsh'],
  ['select * from teams group by id, title', fails('CODE must be in GROUP BY')],
  ['select team from staff group by team order by pay', fails('ORA-00979')],
  ['select count(*) pay from staff group by team order by pay, min(id)', [1, 2, 2]],
  ['select lag(id, -1) over (order by id) from staff', fails('ORA-01428')],
  ['select distinct team from staff order by pay', fails('ORA-01791')],
  ["select distinct trunc(hired, 'YYYY') from staff order by hired", fails('ORA-01791')],
  ['select distinct team + 1 from staff s order by s.team + 1 desc nulls last', [21, 11, null]],
  ['select distinct t.* from teams t, staff order by t.id + 0 desc fetch first row only', [[30, 'Idle', null]]],
  ['select bit_or_agg(id), bit_and_agg(id), bit_xor_agg(id) from staff where id in (1, 3)', [[3, 1, 2]]],
  ['select case when id < 0 then 1 / 0 else id end from staff where id = 1', 1],
]);

cases(dialect, 'recursion', [
  [
    "with list as (select 'a,b' s from dual) select regexp_substr(s, '[^,]+', 1, rownum) from list connect by rownum <= 2",
    ['a', 'b'],
  ],
  ['select rownum from (select max(id) - min(id) span from staff) connect by rownum < span', [1, 2, 3]],
  [
    `with r (id, name) as (select id, name from staff where boss is null union all select s.id, s.name from r join staff s on s.boss = r.id)
     search depth first by id desc set place select name from r order by place`,
    ['Elm', 'Ash', 'alder', 'Birch', 'Cedar'],
  ],
]);

cases(dialect, 'functions', [
  ...[
    ['CET', '14'],
    ['PST', '05'],
    ['CST', '07'],
    ['EST', '07'],
  ].map(([zone, hour]) => [`to_char(timestamp '2024-07-05 12:00:00' at time zone '${zone}', 'HH24')`, hour] as const),
  [
    "cast(to_timestamp_tz(:t, 'YYYY-MM-DD HH24 TZH:TZM') as date)",
    '2024-01-01T10:00:00Z',
    { t: '2024-01-01 10 +02:00' },
  ],
  ["extract(timezone_minute from timestamp '2024-01-01 10:00:00 -03:30')", -30],
  ["extract(year from (date '2024-06-01' - date '2020-01-01') year to month)", 4],
  ["translate('ab' using nchar_cs) || chr(8364 using nchar_cs) || to_single_byte('Ａ１')", 'ab€A1'],
  ["select name from staff order by nlssort(name, 'NLS_SORT = binary_ci') fetch first row only", 'alder'],
  ["case when nlssort('É', 'NLS_SORT=BINARY_AI') = nlssort('e', 'NLS_SORT=BINARY_AI') then 1 end", 1],
  [
    'select round_ties_to_even(2.5), round_ties_to_even(-0.135, 2), round_ties_to_even(250, -2) from dual',
    [[2, -0.14, 200]],
  ],
  [
    "select length(regexp_substr(rpad('a', 900, 'a'), '[a-z]{1,600}')), regexp_count(rpad('a', 599, 'a'), 'a{300}') from dual",
    [[600, 1]],
  ],
  ["regexp_substr('!a-1_.', '[a-z0-9-_]+')", 'a-1_'],
  [
    "select utl_match.jaro_winkler_similarity('shackleford', 'shackelford'), utl_match.jaro_winkler_similarity('dwayne', 'duane') from dual",
    [[98, 84]],
  ],
  ['cardinality(set(sys.odcinumberlist(1, 2, 1)))', 2],
  ['case when sys.odcinumberlist(1, 1) is not a set and sys.odcinumberlist(1) is a set then 1 end', 1],
  [
    `declare a number; begin dbms_random.seed(7); a := dbms_random.value; dbms_random.seed(7);
       {v} := case when a = dbms_random.value and a <> dbms_random.value then 'repeats' end; end;`,
    'repeats',
  ],
]);

const TOKYO = "timestamp '2020-01-01 20:00:00 UTC' at time zone 'Asia/Tokyo'";

cases(dialect, 'a time zone stays with its value', [
  [`with a as (select ${TOKYO} t from dual) select trunc(t) from (select * from a)`, '2020-01-02T00:00:00Z'],
  [`select to_char(max(nvl(${TOKYO}, null)), 'HH24') from staff`, '05'],
  [`to_char(case when 1 = 1 then (select ${TOKYO} from dual) end, 'HH24')`, '05'],
  [`'at ' || (${TOKYO})`, 'at 02-JAN-20 05.00.00.000000000 AM ASIA/TOKYO'],
  [
    "select to_char(t, 'HH24') from (select timestamp '2020-01-01 20:00:00' at time zone :z t from dual)",
    '21',
    { z: '+01:00' },
  ],
  [`create view tokyo as select ${TOKYO} t from dual; select to_char(t, 'HH24') from tokyo`, '05'],
  [
    `select count(*) from (select ${TOKYO} t from dual union all select systimestamp from dual) where t < sysdate - 1`,
    1,
  ],
]);

cases(dialect, 'changes and definitions', [
  ["update teams set code = 'LEAF ' where id = 20", fails('too long for column "CODE" (actual: 5, maximum: 4)')],
  ["update teams set title = rpad('x', 30) where id = 0", '0 rows updated'],
  ["insert into (select title, id from teams) values ('Bark', 40)", '1 row inserted'],
  [
    `create view roster as select s.id, s.name who, t.title from staff s join teams t on t.id = s.team;
     insert into roster (id, who) values (6, 'Fir'); select name from staff where id = 6`,
    'Fir',
  ],
  ["insert into roster values (7, 'Gum', 'Bark')", fails('ORA-01776')],
  [
    'create table named (a number constraint a_known not null, b number constraint b_known not null); insert into named values (null, 1)',
    fails('not-null'),
  ],
  ['alter table named disable constraint a_known; insert into named values (null, 1)', '1 row inserted'],
  ['alter table named enable constraint a_known', fails('a_known')],
  ['alter table named enable novalidate constraint a_known; insert into named values (null, 2)', fails('a_known')],
  [
    'alter table named drop constraint a_known; alter table named modify b null; insert into named values (null, null)',
    '1 row inserted',
  ],
  [
    `create table owners (id number constraint owners_pk primary key); create table pets (owner constraint pets_owner references owners);
     alter table owners disable primary key cascade; insert into pets values (1);
     alter table owners enable constraint owners_pk; alter table pets enable constraint pets_owner`,
    fails('violates foreign key constraint "pets_owner"'),
  ],
  [
    `create materialized view sizes as select count(*) n from teams; delete from teams where id = 40;
     exec dbms_mview.refresh('SIZES', 'C')
     select n from sizes`,
    3,
  ],
  [
    `create table "SCOTT"."PAPERS" ("ID" NUMBER, "BODY" CLOB);
     create unique index "SCOTT"."SYS_C004711" on "SCOTT"."PAPERS" ("ID");
     create unique index "SCOTT"."SYS_IL0000012345C00002$$" on "SCOTT"."PAPERS" (
       pctfree 10 storage(initial 65536) parallel (degree 0 instances 0) ;
     alter table "SCOTT"."PAPERS" add primary key ("ID") using index enable;
     select index_name from user_indexes where table_name = 'PAPERS'`,
    'SYS_C004711',
  ],
  [
    `grant connect, resource to shop identified by secret;
     connect shop/secret
     create table tills (id number);
     select owner from all_tables where table_name = 'TILLS'`,
    'SHOP',
  ],
  [
    'create table boxes (xmin number, xmax number); insert into boxes values (1, 3); select xmax - b.xmin from boxes b',
    2,
  ],
  ["select column_name from user_tab_columns where table_name = 'BOXES' order by column_id", ['XMIN', 'XMAX']],
  [
    'create table bins (id int constraint bin_key primary key); create sequence bin_key; alter table bins drop constraint bin_key',
    'table altered',
  ],
  [
    `create table logs (id number generated always as identity, n number constraint logs_n check (n > 0) disable);
     rename logs to old_logs; create table logs (id number generated always as identity);
     alter table old_logs enable constraint logs_n; insert into old_logs (n) values (0)`,
    fails('logs_n'),
  ],
  ["create view codes as select lower(code) code from teams; select count(*) from codes where code = 'ro'", 1],
  ["nvl(to_char(empty_clob()), 'none')", 'none'],
  ['alter table later drop primary key cascade', 'skipped: there is no table LATER'],
  ["set escape on\ndefine d = x\ndefine e = &d.y\nselect 'R\\&d &e' from dual", 'R&d xy'],
  [
    `create trigger on_pay after update of pay on staff for each row begin raise_application_error(-20001, 'fired'); end;
     /
     alter table staff modify pay number(9, 2); update staff set pay = 1`,
    fails('fired'),
  ],
  ['alter table boxes add check (xmin > 0); alter table boxes add check (xmin > 0)', 'table altered'],
  ['insert all into boxes values (1, 2) into boxes values (3, 4) select * from dual', '2 rows inserted'],
  ['create sequence tickets', 'sequence created'],
  ['select tickets.currval from dual', fails('cannot use a sequence')],
]);

test('DDL in a migration checks deferred constraints, and leaves them deferred', async () => {
  const tables = `create table mothers (id int primary key); create table cubs (mother references mothers deferrable initially deferred);`;
  const litter = (id) => `insert into cubs (mother) values (${id}); insert into mothers values (${id});`;
  await dialect.driver.migrate({ '1.sql': `${tables} ${litter(1)} alter table cubs add age int; ${litter(2)}` });
  expect(await dialect.driver.value('select count(*) from cubs')).toBe(2);
  const orphan = dialect.driver.migrate({
    '2.sql': 'insert into cubs values (3, 0); create index cubs_age on cubs (age);',
  });
  await expect(orphan).rejects.toThrow('violates foreign key');
});
