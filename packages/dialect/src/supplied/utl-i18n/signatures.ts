import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const UTL_I18N: SuppliedPackage = suppliedPackage('UTL_I18N', {
  functions: {
    RAW_TO_CHAR: define('data raw, src_charset string = null', 'string', 'rowgate.decode_text($1, $2)'),
    STRING_TO_RAW: define('data string, dst_charset string = null', 'raw', 'rowgate.encode_text($1, $2)'),
  },
  support: [support],
});
