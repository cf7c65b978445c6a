import type { Case } from '../case.ts';

export const cases: Case[] = [
  [
    "begin if not dbms_db_version.ver_le_12 then {v} := dbms_db_version.version || '.' || dbms_db_version.release; end if; end;",
    '19.0',
  ],
];
