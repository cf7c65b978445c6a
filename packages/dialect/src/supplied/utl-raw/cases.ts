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
  ["utl_raw.cast_to_binary_integer('02010000', utl_raw.little_endian)", 258],
  ["utl_raw.cast_to_binary_integer('0201', endianess => 2) || utl_raw.cast_to_binary_integer('00000001FF')", '2581'],
  ['rawtohex(utl_raw.cast_from_binary_integer(258, utl_raw.machine_endian))', '02010000'],
  [
    'rawtohex(utl_raw.cast_from_binary_double(1.5)) || utl_raw.cast_from_binary_float(-2, 2)',
    '3FF8000000000000000000C0',
  ],
  ["utl_raw.cast_to_binary_double('C00921FB54442D18')", -Math.PI],
  ["utl_raw.cast_to_binary_float('CDCCCC3D', utl_raw.little_endian)", 0.1],
  ["utl_raw.cast_to_binary_double('0000')", ora(6502)],
  ["utl_raw.cast_to_number('C202182E') + utl_raw.cast_to_number('3E6466') + utl_raw.cast_to_number('80')", 122.45],
  ["utl_raw.cast_to_nvarchar2('004100E9')", 'Aé'],
  ["rawtohex(utl_raw.bit_complement('0FA0'))", 'F05F'],
  ["rawtohex(utl_raw.xrange('FE', '01')) || utl_raw.length(utl_raw.xrange)", 'FEFF0001256'],
  ["rawtohex(utl_raw.translate('01020304', '020402', 'AA'))", '01AA03'],
  [
    "rawtohex(utl_raw.transliterate('01020304', 'AA', '0204', 'FF')) || utl_raw.transliterate('0100', 'AA')",
    '01AA03FF00AA',
  ],
  ["rawtohex(utl_raw.overlay('AABB', '010203', 2)) || utl_raw.overlay('AA', '01', 3, 2, 'FF')", '01AABB01FFAAFF'],
  ["rawtohex(utl_raw.convert('C3A9', 'AMERICAN_AMERICA.AL16UTF16LE', 'AMERICAN_AMERICA.AL32UTF8'))", 'E900'],
  ["utl_raw.overlay('AA', '01', 0)", ora(6502)],
  ["utl_raw.copies('AA', 0)", ora(6502)],
  ['utl_raw.reverse(null)', ora(6502)],
];
