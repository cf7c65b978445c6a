import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const UTL_ENCODE: SuppliedPackage = suppliedPackage('UTL_ENCODE', {
  functions: {
    BASE64_DECODE: define('r raw', 'raw', `rowgate.base64_decode(convert_from($1, 'UTF8'))`),
    BASE64_ENCODE: define('r raw', 'raw', `convert_to(rowgate.base64_encode($1), 'UTF8')`),
  },
  support: [support],
});
