import type { Case } from '../case.ts';

export const cases: Case[] = [
  ['select count(*) v from dual where dbms_random.value between 0 and 1 and trunc(dbms_random.value(5, 6)) = 5', 1],
  ["regexp_count(dbms_random.string('X', 40), '[A-Z0-9]')", 40],
];
