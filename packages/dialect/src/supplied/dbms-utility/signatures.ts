import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const DBMS_UTILITY: SuppliedPackage = suppliedPackage('DBMS_UTILITY', {
  functions: {
    GET_TIME: define('', 'number', 'mod(floor(extract(epoch from clock_timestamp()) * 100), 2147483648)'),
  },
});
