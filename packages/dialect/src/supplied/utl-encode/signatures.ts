import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const TEXT = 'buf string, encode_charset string = null, encoding integer = null';

export const UTL_ENCODE: SuppliedPackage = suppliedPackage('UTL_ENCODE', {
  constants: { BASE64: 1, QUOTED_PRINTABLE: 2 },
  functions: {
    BASE64_DECODE: define('r raw', 'raw', `rowgate.base64_decode(convert_from($1, 'UTF8'))`),
    BASE64_ENCODE: define('r raw', 'raw', `convert_to(rowgate.base64_encode($1), 'UTF8')`),
    MIMEHEADER_DECODE: define('buf string', 'string', 'rowgate.decode_header($1)'),
    MIMEHEADER_ENCODE: define(TEXT, 'string', 'rowgate.encode_header($1, $2, $3 = 1)'),
    QUOTED_PRINTABLE_DECODE: define('r raw', 'raw', `rowgate.quoted_decode(convert_from($1, 'UTF8'))`),
    QUOTED_PRINTABLE_ENCODE: define('r raw', 'raw', `convert_to(rowgate.quoted_encode($1), 'UTF8')`),
    TEXT_DECODE: define(
      TEXT,
      'string',
      'rowgate.decode_text(case $3 when 1 then rowgate.base64_decode($1) else rowgate.quoted_decode($1) end, $2)',
    ),
    TEXT_ENCODE: define(
      TEXT,
      'string',
      `case $3 when 1 then rowgate.base64_encode(rowgate.encode_text($1, $2))
        else rowgate.quoted_encode(rowgate.encode_text($1, $2)) end`,
    ),
  },
  support: [support],
});
