import { noEffect, procedure, type SuppliedProcedure } from '../../functions/procedure.ts';
import { parseParameters } from '../../functions/signature.ts';
import { TAG_MARKUP } from '../htf/tags.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';
import { printing } from './written-text.ts';

const printLine = printer('\n', (text) => `concat(${text}, chr(10))`);
const printEscaped = [procedure('ctext string', 'rowgate.print_value(concat(rowgate.escape_html($1), chr(10)))')];

function printer(ending: string, withEnding: (text: string) => string): SuppliedProcedure[] {
  const parameters = parseParameters('cbuf clob = null');
  return [{ parameters, emit: ([text = 'null'], written) => printing(withEnding(text), written?.[0], ending) }];
}

export const HTP: SuppliedPackage = suppliedPackage('HTP', {
  procedures: {
    ESCAPE_SC: printEscaped,
    FLUSH: noEffect(''),
    INIT: [procedure('', `rowgate.send('RG006', '')`)],
    P: printLine,
    PRINT: printLine,
    PRINTS: printEscaped,
    PRN: printer('', (text) => text),
    PS: printEscaped,
    ...Object.fromEntries(
      TAG_MARKUP.map(({ name, list, template }) => [
        name,
        [procedure(list, `rowgate.print_value(${template} || chr(10))`)],
      ]),
    ),
  },
  support: [support],
});
