import { define, overloaded } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const PLACES = Array.from({ length: 20 }, (_, index) => index);
const JOINED = `nullif(array_to_string($1, coalesce($2, ''), ''), '')`;

export const APEX_STRING: SuppliedPackage = suppliedPackage('APEX_STRING', {
  functions: {
    FORMAT: define(
      `p_message string, ${PLACES.map((n) => `p${n} string = null`).join(', ')}, p_max_length integer = 1000`,
      'string',
      `rowgate.format_message($1, $22, ${PLACES.map((n) => `$${n + 2}`).join(', ')})`,
    ),
    JOIN: overloaded(
      ['p_table strings, p_sep string = chr(10)', 'string', JOINED],
      ['p_table numbers, p_sep string = chr(10)', 'string', JOINED],
    ),
    JOIN_CLOB: define('p_table strings, p_sep string = chr(10)', 'clob', JOINED),
    SPLIT: define('p_str clob, p_sep string = chr(10), p_limit integer = null', 'strings', 'rowgate.split($1, $2, $3)'),
    SPLIT_NUMBERS: define(
      'p_str string, p_sep string = chr(10)',
      'numbers',
      'rowgate.to_numbers(rowgate.split($1, $2, null))',
    ),
  },
  procedures: {
    PUSH: [
      procedure('p_table in out strings, p_value string', 'array_append($1, $2)'),
      procedure('p_table in out numbers, p_value number', 'array_append($1, $2)'),
      procedure('p_table in out strings, p_values strings', 'array_cat($1, $2)'),
    ],
  },
  support: [support],
});
