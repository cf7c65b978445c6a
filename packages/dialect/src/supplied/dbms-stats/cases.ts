import type { Case } from '../case.ts';

export const cases: Case[] = [
  [
    `begin dbms_stats.gather_table_stats(user, 'T', degree => dbms_stats.auto_degree, cascade => dbms_stats.auto_cascade);
       dbms_stats.lock_table_stats(user, 'T'); {v} := dbms_stats.auto_sample_size; end;`,
    '0',
  ],
];
