import { type Case, fails } from '../harness.ts';

const ATHENS = `timestamp '2024-01-01 10:00:00 +02:00'`;
const BOTH = `(select ${ATHENS} z from dual union all select timestamp '2024-01-01 09:00:00 -02:00' from dual)`;
const ZONED = 'timestamp with time zone';

/** The number of the error that a statement raises. */
const codeOf = (statement: string, declarations = '') =>
  `declare ${declarations} begin ${statement}; :v := 'none'; exception when others then :v := sqlcode; end;`;

export const zoneCases: Case[] = [
  [`declare t ${ZONED} := ${ATHENS}; begin :v := t; end;`, '01-JAN-24 10.00.00.000000 AM +02:00'],
  [`declare t ${ZONED}; begin select ${ATHENS} into t from dual; :v := to_char(t, 'HH24 TZR'); end;`, '10 +02:00'],
  [
    `declare t ${ZONED}; procedure p(o out ${ZONED}) is begin o := timestamp '2024-07-01 10:00:00 Europe/Paris'; end;
     begin p(t); :v := to_char(t, 'HH24 TZR TZD'); end;`,
    '10 EUROPE/PARIS CEST',
  ],
  [
    `create function seen_in(t timestamp, zone varchar2) return ${ZONED} is begin return from_tz(t, 'UTC') at time zone zone; end;
/
select to_char(seen_in(timestamp '2023-04-09 20:00:00', 'Asia/Seoul'), 'DD HH24') from dual`,
    '10 05',
  ],
  [`select seen_in(timestamp '2023-04-09 20:00:00', 'Asia/Seoul') from dual`, '2023-04-09T20:00:00Z'],
  [`select to_char(z, 'HH24 TZH') from ${BOTH} order by z desc`, ['09 -02', '10 +02']],
  [`select to_char(max(z), 'TZH'), to_char(least(min(z), max(z)), 'TZH') from ${BOTH}`, [['-02', '+02']]],
  [`select count(*) from dual where ${ATHENS} = timestamp '2024-01-01 08:00:00 UTC'`, 1],
  [
    `declare type r is record (z ${ZONED}); type l is table of r index by varchar2(9); a l;
     begin a('x').z := ${ATHENS}; :v := to_char(a('x').z, 'HH24'); end;`,
    '10',
  ],
  [
    `declare type l is table of ${ZONED}; a l;
     begin select z bulk collect into a from ${BOTH}; if timestamp '2024-01-01 08:00:00 UTC' member of a then :v := to_char(a(2), 'HH24'); end if; end;`,
    '09',
  ],
  [
    `declare c sys_refcursor; t ${ZONED};
     begin open c for select timestamp '2024-01-01 10:00:00 Asia/Tokyo' from dual; fetch c into t; :v := to_char(t, 'HH24 TZR'); end;`,
    '10 ASIA/TOKYO',
  ],
  [`begin for r in ${BOTH} loop :v := :v || to_char(r.z, 'TZH'); end loop; end;`, '+02-02'],
  [
    `declare t ${ZONED}; begin execute immediate 'select :a from dual' into t using ${ATHENS}; :v := to_char(t, 'HH24'); end;`,
    '10',
  ],
  [`create package office as opens ${ZONED} := ${ATHENS}; end;\n/`, 'package OFFICE created'],
  [`begin office.opens := office.opens at time zone 'Asia/Tokyo'; :v := to_char(office.opens, 'HH24'); end;`, '17'],
  [`extract(timezone_region from timestamp '2024-01-01 10:00:00 Asia/Tokyo')`, 'Asia/Tokyo'],
  [`to_char(to_timestamp_tz('2023-11-05 01:30 America/Chicago CDT', 'YYYY-MM-DD HH24:MI TZR TZD'), 'TZH')`, '-05'],
  [codeOf(`:v := to_timestamp_tz('2023-03-12 02:20 America/Chicago', 'YYYY-MM-DD HH24:MI TZR')`), '-1878'],
  [codeOf(`:v := from_tz(localtimestamp, 'Mars/Base')`), '-1882'],
];

export const sizeCases: Case[] = [
  [
    `create table sized (l timestamp with local time zone, n timestamp(9), i interval day(3) to second(2), f float(5), b binary_float);
     insert into sized values (timestamp '2023-04-09 15:04:05.25', timestamp '2023-04-09 15:04:05.25', interval '1 2:3:4.567' day to second, 123.45, 0.1);
     create view sized_view as select * from sized;
     select to_char(l), to_char(n), to_char(i), f, to_char(b) from sized_view`,
    [['09-APR-23 03.04.05.250000 PM', '09-APR-23 03.04.05.250000000 PM', '+001 02:03:04.57', 120, '1.00000001E-001']],
  ],
  [codeOf(`update sized set i = numtodsinterval(1000, 'day')`), '-1873'],
  [`to_char(interval '205-7' year(3) to month)`, '+205-07'],
  [`interval '100' day`, fails('ORA-01873')],
  [`declare i interval day to second(0) := numtodsinterval(1.6, 'second'); begin :v := i; end;`, '+00 00:00:02'],
  [`to_char(timestamp '2023-12-31 23:59:59.999999999', 'YYYY')`, '2023'],
  [`to_char(to_timestamp('2023-12-31 23:59:59.9999999', 'YYYY-MM-DD HH24:MI:SS.FF'), 'YYYY')`, '2023'],
  [`begin :v := length(to_char(systimestamp, 'FF')); end;`, '9'],
  [`length(to_char(systimestamp, 'FF'))`, 6],
  ['declare third number := 1 / 3; begin :v := third; end;', `.${'3'.repeat(40)}`],
  ['16777216f + 1f', 16777216],
  [`to_char(-1d / 0d)`, '-Inf'],
  [`date '9999-12-31' + 0.5`, '9999-12-31T12:00:00Z'],
  [codeOf(`:v := date '9999-12-31' + 1`), '-1841'],
];

export const clockCases: Case[] = [
  [
    `create table stamped (id number, made timestamp default systimestamp, seen timestamp);
     create view time_now as select localtimestamp t from dual`,
    'view created',
  ],
  [
    `begin
       for n in 1 .. 2 loop
         insert into stamped (id, seen) select n, localtimestamp from dual connect by level <= 50;
         dbms_session.sleep(0.01);
       end loop;
       select count(distinct made) || count(nullif(made, seen)) into :v from stamped;
     end;`,
    '20',
  ],
  [
    `declare a timestamp := localtimestamp;
     begin dbms_session.sleep(0.01); select count(*) into :v from time_now where t > a; end;`,
    '1',
  ],
  [
    `declare stop timestamp := localtimestamp + interval '0.01' second;
     begin while localtimestamp < stop loop null; end loop; :v := 'ended'; end;`,
    'ended',
  ],
];
