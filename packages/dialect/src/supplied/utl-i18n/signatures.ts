import { define } from '../../functions/define.ts';
import { numbered, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const toText = define('data raw, src_charset string = null', 'string', 'rowgate.decode_text($1, $2)');

export const UTL_I18N: SuppliedPackage = suppliedPackage('UTL_I18N', {
  constants: {
    ...numbered(0, 'GENERIC_CONTEXT MAIL_CONTEXT'),
    ...numbered(0, 'ORACLE_TO_IANA IANA_TO_ORACLE'),
    ...numbered(0, 'SHIFT_IN SHIFT_OUT'),
  },
  types: 'type string_array is table of varchar2(32767) index by pls_integer;',
  functions: {
    ESCAPE_REFERENCE: define('str string, page_cs_name string = null', 'string', 'rowgate.escape_reference($1, $2)'),
    MAP_CHARSET: define(
      'charset string, context number = 0, flag number = 0',
      'string',
      'rowgate.map_charset($1, $3 = 1)',
    ),
    RAW_TO_CHAR: toText,
    RAW_TO_NCHAR: toText,
    STRING_TO_RAW: define('data string, dst_charset string = null', 'raw', 'rowgate.encode_text($1, $2)'),
    UNESCAPE_REFERENCE: define('str string', 'string', 'rowgate.unescape_reference($1)'),
    // PostgreSQL holds no text that is badly encoded.
    VALIDATE_CHARACTER_ENCODING: define('str clob', 'integer', 'length(left($1, 0))'),
  },
  support: [support],
});
