import type { Case } from '../case.ts';

export const cases: Case[] = [
  [
    "utl_match.edit_distance('kitten', 'sitting') || utl_match.edit_distance_similarity('shackleford', 'shackelford')",
    '382',
  ],
];
