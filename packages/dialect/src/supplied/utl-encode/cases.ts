import type { Case } from '../case.ts';

const raw = (text: string): string => `utl_raw.cast_to_raw('${text}')`;

export const cases: Case[] = [
  [`utl_raw.cast_to_varchar2(utl_encode.base64_encode(${raw('hello')}))`, 'aGVsbG8='],
  [`instr(utl_raw.cast_to_varchar2(utl_encode.base64_encode(${raw('x'.repeat(60))})), chr(13) || chr(10))`, 65],
  [`utl_raw.cast_to_varchar2(utl_encode.base64_decode(${raw('aGVsbG8')}))`, 'hello'],
  [`utl_raw.cast_to_varchar2(utl_encode.quoted_printable_encode(${raw('é=1 ')}))`, '=C3=A9=3D1=20'],
  [
    `utl_encode.text_encode(rpad('a', 74, 'a') || 'é' || chr(13) || chr(10) || 'b')`,
    `${'a'.repeat(74)}=\r\n=C3=A9\r\nb`,
  ],
  [`utl_raw.cast_to_varchar2(utl_encode.quoted_printable_decode(${raw('=C3=a9=\r\nx=')}))`, 'éx='],
  ["utl_encode.text_encode('é', 'WE8ISO8859P1', utl_encode.base64)", '6Q=='],
  ["utl_encode.text_decode('6Q==', 'WE8ISO8859P1', 1) || utl_encode.text_decode('=C3=A9')", 'éé'],
  ["utl_encode.mimeheader_encode('é a?')", '=?UTF-8?Q?=C3=A9=20a=3F?='],
  ["utl_encode.mimeheader_decode('Re: =?ISO-8859-1?Q?caf=E9_au?= =?utf-8?B?IGxhaXQ=?=')", 'Re: café au lait'],
];
