import { define } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { arraysOf, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const CLOSING = 'bclose_header boolean = true';

export const OWA_UTIL: SuppliedPackage = suppliedPackage('OWA_UTIL', {
  types:
    arraysOf('varchar2(128)', 'IDENT_ARR') +
    arraysOf('varchar2(32000)', 'VC_ARR') +
    arraysOf('number', 'NUM_ARR') +
    arraysOf('integer', 'IP_ADDRESS'),
  functions: {
    GET_CGI_ENV: define('param_name string', 'string', 'rowgate.cgi_variable($1)'),
    GET_OWA_SERVICE_PATH: define('', 'string', `concat(rowgate.cgi_variable('SCRIPT_NAME'), '/')`),
    ITE: define('tf boolean, yes string, no string', 'string', 'case when $1 then $2 else $3 end'),
  },
  procedures: {
    HTTP_HEADER_CLOSE: [procedure('', 'rowgate.print_header(null, true)')],
    MIME_HEADER: [
      procedure(
        `ccontent_type string = 'text/html', ${CLOSING}, ccharset string = 'MaGiC_KeY'`,
        'rowgate.mime_header($1, $2, $3)',
      ),
    ],
    PRINT_CGI_ENV: [procedure('', 'rowgate.print_cgi_variables()')],
    REDIRECT_URL: [procedure(`curl string, ${CLOSING}`, `rowgate.print_header(concat('Location: ', $1), $2)`)],
    STATUS_LINE: [
      procedure(
        `nstatus integer, creason string = null, ${CLOSING}`,
        `rowgate.print_header(concat_ws(' ', 'Status:', $1, $2), $3)`,
      ),
    ],
  },
  support: [support],
});
