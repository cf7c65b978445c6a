import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const APEX_ESCAPE: SuppliedPackage = suppliedPackage('APEX_ESCAPE', {
  functions: {
    HTML: define('p_string string', 'string', 'rowgate.escape_html_fully($1)'),
  },
  support: [support],
});
