import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["begin dbms_application_info.set_module('m', 'a'); {v} := sys_context('userenv', 'action'); end;", 'a'],
  [
    `declare m varchar2(99); a varchar2(99); c varchar2(99); r int := dbms_application_info.set_session_longops_nohint; s int; begin
       dbms_application_info.set_module(rpad('m', 70, 'm'), 'a'); dbms_application_info.set_client_info('c');
       dbms_application_info.set_session_longops(r, s, sofar => 1);
       dbms_application_info.read_module(m, a); dbms_application_info.read_client_info(c); {v} := length(m) || a || c; end;`,
    '64ac',
  ],
];
