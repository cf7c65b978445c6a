import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["begin dbms_session.set_identifier('ann'); {v} := sys_context('userenv', 'client_identifier'); end;", 'ann'],
  [
    "begin dbms_session.free_unused_user_memory; if dbms_session.is_session_alive(dbms_session.unique_session_id) and not dbms_session.is_session_alive('0') then {v} := 'alive'; end if; end;",
    'alive',
  ],
];
