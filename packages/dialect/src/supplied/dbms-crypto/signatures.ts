import { constant, define, overloaded, refused } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

/** The methods by DBMS_CRYPTO's numbers for them. */
const HASH = `rowgate.crypto_method($2, '{NULL,MD5,SHA1,SHA256,SHA384,SHA512}')`;
const MAC = `rowgate.crypto_method($2, '{MD5,SHA1,SHA256,SHA384,SHA512}')`;
const METHODS = ['MD5', 'SH1', 'SH256', 'SH384', 'SH512'];
const noCiphers = refused('Ciphers need an extension: use pgcrypto from a handler in the postgres dialect');

export const DBMS_CRYPTO: SuppliedPackage = suppliedPackage('DBMS_CRYPTO', {
  functions: {
    ...Object.fromEntries(
      METHODS.flatMap((method, index) => [
        [`HASH_${method}`, constant(index + 2)],
        [`HMAC_${method}`, constant(index + 1)],
      ]),
    ),
    DECRYPT: noCiphers,
    ENCRYPT: noCiphers,
    HASH: overloaded(
      ['src raw, typ number', 'raw', `rowgate.hash($1, ${HASH})`],
      ['src clob, typ number', 'raw', `rowgate.hash(convert_to($1, 'UTF8'), ${HASH})`],
    ),
    MAC: overloaded(
      ['src raw, typ number, key raw', 'raw', `rowgate.hmac($1, ${MAC}, $3)`],
      ['src clob, typ number, key raw', 'raw', `rowgate.hmac(convert_to($1, 'UTF8'), ${MAC}, $3)`],
    ),
    RANDOMBYTES: define('number_bytes integer', 'raw', 'rowgate.random_bytes($1)'),
  },
  support: [support],
});
