import { define } from '../../functions/define.ts';
import { arraysOf, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const APEX_WEB_SERVICE: SuppliedPackage = suppliedPackage('APEX_WEB_SERVICE', {
  types: `type header is record (name varchar2(256), value varchar2(32767)); ${arraysOf('header', 'HEADER_TABLE')}`,
  functions: {
    BLOB2CLOBBASE64: define(
      `p_blob blob, p_newlines string = 'Y', p_padding string = 'N'`,
      'clob',
      `translate(rowgate.base64_encode($1), case $2 when 'N' then E'\\r\\n' else '' end, '')`,
    ),
    CLOBBASE642BLOB: define('p_clob clob', 'blob', 'rowgate.base64_decode($1)'),
  },
});
