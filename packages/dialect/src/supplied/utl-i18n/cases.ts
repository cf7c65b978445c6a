import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["rawtohex(utl_i18n.string_to_raw('é€', 'WE8ISO8859P1'))", 'E9BF'],
  ["utl_i18n.raw_to_char('80', 'WE8MSWIN1252')", '€'],
];
