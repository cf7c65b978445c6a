import type { Case } from '../case.ts';

export const cases: Case[] = [
  [
    'begin {v} := diutil.bool_to_int(1 > 2) || sys.diutil.bool_to_int(b => true) || diutil.bool_to_int(null); end;',
    '01',
  ],
  ['sys.diutil.bool_to_int(diutil.int_to_bool(1))', 1],
  ['diutil.int_to_bool(null)', null],
];
