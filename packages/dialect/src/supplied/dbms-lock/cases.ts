import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  [
    `declare h varchar2(128); begin dbms_lock.allocate_unique('stock', h);
       {v} := dbms_lock.request(h, timeout => 0); {v} := {v} || dbms_lock.request(lockhandle => h);
       {v} := {v} || dbms_lock.release(h); {v} := {v} || dbms_lock.release(h) || dbms_lock.request(-1); end;`,
    '04043',
  ],
  [
    `declare function rival(m int) return int is pragma autonomous_transaction; begin return dbms_lock.request(7, m, 0, true); end;
     begin {v} := dbms_lock.request(id => 7, lockmode => dbms_lock.s_mode, release_on_commit => true);
       {v} := {v} || rival(dbms_lock.x_mode) || rival(dbms_lock.s_mode); commit; {v} := {v} || rival(dbms_lock.x_mode); end;`,
    '0100',
  ],
  ['begin {v} := dbms_lock.request(8); end;', '0'],
  ['begin {v} := dbms_lock.request(8, timeout => 5); end;', '0'],
  ['begin {v} := dbms_lock.request(9, dbms_lock.ss_mode); end;', ora(3001)],
];
