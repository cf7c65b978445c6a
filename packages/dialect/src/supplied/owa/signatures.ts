import { define } from '../../functions/define.ts';
import { arraysOf, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const OWA: SuppliedPackage = suppliedPackage('OWA', {
  constants: { NL_CHAR: '\n' },
  types: arraysOf('varchar2(32000)', 'VC_ARR', 'NC_ARR') + arraysOf('raw(32000)', 'RAW_ARR'),
  functions: {
    CGI_VAR_NAME: define('integer', 'string', '(rowgate.cgi_names())[$1]'),
    CGI_VAR_VAL: define('integer', 'string', 'rowgate.cgi_variable((rowgate.cgi_names())[$1])'),
    NUM_CGI_VARS: define('', 'integer', 'cardinality(rowgate.cgi_names())'),
  },
  support: [support],
});
