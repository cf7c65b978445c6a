import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["begin dbms_session.set_identifier('ann'); {v} := sys_context('userenv', 'client_identifier'); end;", 'ann'],
];
