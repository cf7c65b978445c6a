import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["begin {v} := utl_lms.format_message('%s has %d (100%%) %s.', 'Ann', 3); end;", 'Ann has 3 (100%) .'],
  ["utl_lms.format_message('%s%s', '%s', 'b')", '%sb'],
];
