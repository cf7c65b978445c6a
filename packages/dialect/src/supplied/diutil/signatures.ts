import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const DIUTIL: SuppliedPackage = suppliedPackage('DIUTIL', {
  functions: {
    BOOL_TO_INT: define('b boolean', 'integer', '$1::integer'),
    INT_TO_BOOL: define('n integer', 'boolean', '($1 <> 0)'),
  },
});
