import { type Case, ora } from '../case.ts';

const raw = (text: string): string => `utl_raw.cast_to_raw('${text}')`;

export const cases: Case[] = [
  [`substr(dbms_crypto.hash(${raw('abc')}, dbms_crypto.hash_sh256), 1, 8)`, 'BA7816BF'],
  [
    `rawtohex(dbms_crypto.mac(${raw('what do ya want for nothing?')}, dbms_crypto.hmac_md5, ${raw('Jefe')}))`,
    '750C783E6AB0B503EAA86E310A5DB738',
  ],
  ['utl_raw.length(dbms_crypto.randombytes(20))', 20],
  [`dbms_crypto.hash(${raw('abc')}, dbms_crypto.hash_md4) || ''`, 'A448017AAF21D8525FC10AE87AA6729D'],
  [`dbms_crypto.encrypt(${raw('Plaintext')}, dbms_crypto.encrypt_rc4, ${raw('Key')}) || ''`, 'BBF316E8D940AF0AD3'],
  [
    "dbms_crypto.encrypt('0123456789ABCDEF', dbms_crypto.encrypt_des + dbms_crypto.chain_ecb + dbms_crypto.pad_none, '133457799BBCDFF1') || ''",
    '85E813540F0AB405',
  ],
  [
    `declare b blob := empty_blob(); c clob := empty_clob(); k raw(16) := dbms_crypto.randombytes(16);
       t int := dbms_crypto.encrypt_aes128 + dbms_crypto.chain_cbc + dbms_crypto.pad_zero; begin
       dbms_crypto.encrypt(b, to_clob('né'), t, k); dbms_crypto.decrypt(c, b, t, k); {v} := length(b) || c; end;`,
    '16né',
  ],
  [
    "begin {v} := dbms_crypto.encrypt('00', dbms_crypto.aes_cbc_pkcs5, '00'); exception when dbms_crypto.keybadsize then {v} := sqlcode; end;",
    '-28234',
  ],
  ["dbms_crypto.encrypt('00', 1, '00')", ora(28827)],
  ["dbms_crypto.encrypt('00', dbms_crypto.des_cbc_pkcs5, null)", ora(28239)],
  ["dbms_crypto.decrypt('0000000000000000', dbms_crypto.des_cbc_pkcs5, '0123456789ABCDEF')", ora(28817)],
  ["dbms_crypto.decrypt('00', dbms_crypto.des_cbc_pkcs5, '0123456789ABCDEF')", ora(28817)],
  [
    'select count(*) from dual where dbms_crypto.randomnumber between 1e20 and power(2, 128) and abs(dbms_crypto.randominteger) <= power(2, 31)',
    1,
  ],
];
