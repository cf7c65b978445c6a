import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["begin dbms_application_info.set_module('m', 'a'); {v} := sys_context('userenv', 'action'); end;", 'a'],
];
