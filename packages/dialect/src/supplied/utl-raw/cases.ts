import { type Case, ora } from '../case.ts';

const raw = (text: string): string => `utl_raw.cast_to_raw('${text}')`;

export const cases: Case[] = [
  [`rawtohex(${raw('é')})`, 'C3A9'],
  ["utl_raw.cast_to_varchar2('4142')", 'AB'],
  ["rawtohex(utl_raw.concat('01', null, r3 => '02'))", '0102'],
  ["rawtohex(utl_raw.substr('010203', -2))", '0203'],
  ["utl_raw.substr('010203', 2, 5)", ora(6502)],
  ["utl_raw.length('0102') || utl_raw.compare('0102', '0103') || utl_raw.compare('01', '0100')", '220'],
  ["rawtohex(utl_raw.bit_xor('FF00AA', '0F0F')) || rawtohex(utl_raw.bit_and('FF', '0F'))", 'F00FAA0F'],
  ["rawtohex(utl_raw.reverse('0102')) || rawtohex(utl_raw.copies('AB', 2))", '0201ABAB'],
  ['rawtohex(utl_raw.cast_from_number(123.45)) || rawtohex(utl_raw.cast_from_number(-1))', 'C202182E3E6466'],
  ['utl_raw.cast_to_binary_integer(utl_raw.cast_from_binary_integer(-2))', -2],
];
