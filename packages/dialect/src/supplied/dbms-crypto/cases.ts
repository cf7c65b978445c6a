import { type Case, refused } from '../case.ts';

const raw = (text: string): string => `utl_raw.cast_to_raw('${text}')`;

export const cases: Case[] = [
  [`substr(dbms_crypto.hash(${raw('abc')}, dbms_crypto.hash_sh256), 1, 8)`, 'BA7816BF'],
  [
    `rawtohex(dbms_crypto.mac(${raw('what do ya want for nothing?')}, dbms_crypto.hmac_md5, ${raw('Jefe')}))`,
    '750C783E6AB0B503EAA86E310A5DB738',
  ],
  ['utl_raw.length(dbms_crypto.randombytes(20))', 20],
  ["dbms_crypto.encrypt('00', 1, '00')", refused('pgcrypto')],
];
