import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const OWA: SuppliedPackage = suppliedPackage('OWA', {
  functions: {
    CGI_VAR_NAME: define('integer', 'string', '(rowgate.cgi_names())[$1]'),
    CGI_VAR_VAL: define('integer', 'string', 'rowgate.cgi_variable((rowgate.cgi_names())[$1])'),
    NUM_CGI_VARS: define('', 'integer', 'cardinality(rowgate.cgi_names())'),
  },
  support: [support],
});
