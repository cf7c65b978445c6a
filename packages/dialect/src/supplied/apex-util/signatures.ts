import { define } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const APEX_UTIL: SuppliedPackage = suppliedPackage('APEX_UTIL', {
  functions: {
    BLOB_TO_CLOB: define('p_blob blob, p_charset string = null', 'clob', 'rowgate.decode_text($1, $2)'),
    CLOB_TO_BLOB: define('p_clob clob, p_charset string = null', 'blob', 'rowgate.encode_text($1, $2)'),
    URL_ENCODE: define('p_url string', 'string', 'rowgate.url_encode($1)'),
  },
  procedures: {
    PAUSE: [procedure('p_seconds number', 'pg_sleep(least($1, 120))')],
    PRN: [
      procedure(
        'p_clob clob, p_escape boolean = true',
        'rowgate.print_value(case when $2 then rowgate.escape_html_fully($1) else $1 end)',
      ),
    ],
  },
  support: [support],
});
