import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';
import { TAG_MARKUP } from './tags.ts';

export const HTF: SuppliedPackage = suppliedPackage('HTF', {
  functions: {
    ESCAPE_SC: define('ctext string', 'string', 'rowgate.escape_html($1)'),
    ESCAPE_URL: define('p_url string', 'string', `replace(rowgate.escape_html($1), '%', '%25')`),
    ...Object.fromEntries(TAG_MARKUP.map(({ name, list, template }) => [name, define(list, 'string', template)])),
  },
  support: [support],
});
