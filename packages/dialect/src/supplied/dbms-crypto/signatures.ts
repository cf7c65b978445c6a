import { define, overloaded } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { numbered, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import aes from './aes.sql?raw';
import ciphers from './ciphers.sql?raw';
import des from './des.sql?raw';
import support from './support.sql?raw';

const MAC = `rowgate.crypto_method($2, '{MD5,SHA1,SHA256,SHA384,SHA512}')`;
const KEYED = 'typ integer, key raw, iv raw = null';

/** The procedures' source is their second argument, and an empty result is an empty LOB. */
const ofLob = (source: string, encrypting: boolean): string =>
  `coalesce(rowgate.cipher(${source}, $3, $4, $5, ${encrypting}), '')`;

export const DBMS_CRYPTO: SuppliedPackage = suppliedPackage('DBMS_CRYPTO', {
  constants: {
    ...numbered(1, 'MD4 MD5 SH1 SH256 SH384 SH512', 'HASH_'),
    ...numbered(1, 'MD5 SH1 SH256 SH384 SH512', 'HMAC_'),
    ...numbered(1, 'DES 3DES_2KEY 3DES AES PBE_MD5DES AES128 AES192 AES256', 'ENCRYPT_'),
    ENCRYPT_RC4: 0x81,
    CHAIN_CBC: 0x100,
    CHAIN_CFB: 0x200,
    CHAIN_ECB: 0x300,
    CHAIN_OFB: 0x400,
    PAD_PKCS5: 0x1000,
    PAD_NONE: 0x2000,
    PAD_ZERO: 0x3000,
    PAD_ORCL: 0x4000,
    DES_CBC_PKCS5: 0x1101,
    DES3_CBC_PKCS5: 0x1103,
    AES_CBC_PKCS5: 0x1104,
  },
  exceptions: {
    CIPHERSUITEINVALID: -28827,
    CIPHERSUITENULL: -28829,
    DOUBLEENCRYPTION: -28233,
    KEYBADSIZE: -28234,
    KEYNULL: -28239,
  },
  functions: {
    DECRYPT: define(`src raw, ${KEYED}`, 'raw', 'rowgate.cipher($1, $2, $3, $4, false)'),
    ENCRYPT: define(`src raw, ${KEYED}`, 'raw', 'rowgate.cipher($1, $2, $3, $4, true)'),
    HASH: overloaded(
      ['src raw, typ number', 'raw', 'rowgate.crypto_hash($1, $2)'],
      ['src clob, typ number', 'raw', `rowgate.crypto_hash(convert_to($1, 'UTF8'), $2)`],
    ),
    MAC: overloaded(
      ['src raw, typ number, key raw', 'raw', `rowgate.hmac($1, ${MAC}, $3)`],
      ['src clob, typ number, key raw', 'raw', `rowgate.hmac(convert_to($1, 'UTF8'), ${MAC}, $3)`],
    ),
    RANDOMBYTES: define('number_bytes integer', 'raw', 'rowgate.random_bytes($1)'),
    RANDOMINTEGER: define('', 'integer', `('x' || encode(rowgate.random_bytes(4), 'hex'))::bit(32)::integer`),
    RANDOMNUMBER: define('', 'wide', 'rowgate.random_number()'),
  },
  procedures: {
    DECRYPT: [
      procedure(`dst in out blob, src blob, ${KEYED}`, ofLob('$2', false)),
      procedure(`dst in out clob, src blob, ${KEYED}`, `convert_from(${ofLob('$2', false)}, 'UTF8')`),
    ],
    ENCRYPT: [
      procedure(`dst in out blob, src blob, ${KEYED}`, ofLob('$2', true)),
      procedure(`dst in out blob, src clob, ${KEYED}`, ofLob(`convert_to($2, 'UTF8')`, true)),
    ],
  },
  support: [support, aes, des, ciphers],
});
