import { noEffect, procedure } from '../../functions/procedure.ts';
import { TAG_MARKUP } from '../htf/tags.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const printLine = [procedure('cbuf clob = null', 'rowgate.print(concat($1, chr(10)))')];
const printEscaped = [procedure('ctext string', 'rowgate.print(concat(rowgate.escape_html($1), chr(10)))')];

export const HTP: SuppliedPackage = suppliedPackage('HTP', {
  procedures: {
    ESCAPE_SC: printEscaped,
    FLUSH: noEffect(''),
    INIT: [procedure('', `rowgate.send('RG006', '')`)],
    P: printLine,
    PRINT: printLine,
    PRINTS: printEscaped,
    PRN: [procedure('cbuf clob = null', 'rowgate.print($1)')],
    PS: printEscaped,
    ...Object.fromEntries(
      TAG_MARKUP.map(({ name, list, template }) => [name, [procedure(list, `rowgate.print(${template} || chr(10))`)]]),
    ),
  },
  support: [support],
});
