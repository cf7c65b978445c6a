import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const APEX_WEB_SERVICE: SuppliedPackage = suppliedPackage('APEX_WEB_SERVICE', {
  functions: {
    BLOB2CLOBBASE64: define('p_blob blob', 'clob', 'rowgate.base64_encode($1)'),
    CLOBBASE642BLOB: define('p_clob clob', 'blob', 'rowgate.base64_decode($1)'),
  },
});
