import type { Case } from '../case.ts';

export const cases: Case[] = [
  [
    "begin apex_debug.info('%s', 1); dbms_stats.gather_table_stats(user, 'T', cascade => true); {v} := sys.diutil.bool_to_int(true); end;",
    '1',
  ],
];
