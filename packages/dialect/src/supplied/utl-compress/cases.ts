import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  ["utl_raw.cast_to_varchar2(utl_compress.lz_uncompress('1F8B08080000000000036100CB4FCC060039B74C1A03000000'))", 'oak'],
  [
    `declare a blob := to_blob(utl_raw.copies('0102', 999)); b blob := empty_blob(); c blob := empty_blob(); begin
       utl_compress.lz_compress(a, b); utl_compress.lz_uncompress(src => b, dst => c); {v} := sign(99 - length(b)) || dbms_lob.compare(a, c); end;`,
    '10',
  ],
  ["utl_compress.lz_uncompress('1F8B0800000000000003CB4FCC06000000000003000000')", ora(29294)],
  ["utl_compress.lz_uncompress('1F8B0800000000000003FFFFFFFFFFFFFFFFFF')", ora(29294)],
  ['utl_compress.lz_compress(null)', ora(29261)],
];
