import type { Case } from '../case.ts';

const raw = (text: string): string => `utl_raw.cast_to_raw('${text}')`;

export const cases: Case[] = [
  [`utl_raw.cast_to_varchar2(utl_encode.base64_encode(${raw('hello')}))`, 'aGVsbG8='],
  [`instr(utl_raw.cast_to_varchar2(utl_encode.base64_encode(${raw('x'.repeat(60))})), chr(13) || chr(10))`, 65],
  [`utl_raw.cast_to_varchar2(utl_encode.base64_decode(${raw('aGVsbG8')}))`, 'hello'],
];
