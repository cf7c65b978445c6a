import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const UTL_URL: SuppliedPackage = suppliedPackage('UTL_URL', {
  exceptions: { BAD_URL: -29262, BAD_FIXED_WIDTH_CHARSET: -29274 },
  functions: {
    ESCAPE: define(
      `url string, escape_reserved_chars boolean = false, url_charset string = 'ISO-8859-1'`,
      'string',
      'rowgate.escape_url($1, $2, $3)',
    ),
    UNESCAPE: define(`url string, url_charset string = 'ISO-8859-1'`, 'string', 'rowgate.unescape_url($1, $2)'),
  },
  support: [support],
});
