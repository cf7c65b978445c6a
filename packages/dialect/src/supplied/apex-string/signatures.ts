import { define, overloaded } from '../../functions/define.ts';
import { procedure } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import plsql from './package.sql?raw';
import support from './support.sql?raw';

const PLACES = Array.from({ length: 20 }, (_, index) => index);
const JOINED = `nullif(array_to_string($1, coalesce($2, ''), ''), '')`;
const VALUES = PLACES.map((n) => `p${n} string = null`).join(', ');
const valuesFrom = (first: number): string => PLACES.map((n) => `$${n + first}`).join(', ');
const SPLIT = 'p_str clob, p_sep string = chr(10), p_limit integer = null';
const PROPERTY = 'p_table in out strings, p_key string, p_value string';
const joinClobs = define('p_table strings, p_sep string = chr(10), p_dur number = 12', 'clob', JOINED);

export const APEX_STRING: SuppliedPackage = suppliedPackage('APEX_STRING', {
  functions: {
    FORMAT: define(
      `p_message string, ${VALUES}, p_max_length integer = 1000, p_prefix string = null`,
      'string',
      `rowgate.format_message(rowgate.without_margin($1, $23), $22, ${valuesFrom(2)})`,
    ),
    GET_INITIALS: define('p_str string, p_cnt integer = 2', 'string', 'rowgate.initials($1, $2)'),
    INDEX_OF: define('p_table strings, p_value string', 'integer', 'array_position($1, $2)'),
    JOIN: overloaded(
      ['p_table strings, p_sep string = chr(10)', 'string', JOINED],
      ['p_table numbers, p_sep string = chr(10)', 'string', JOINED.replace('$1', 'rowgate.to_texts($1)')],
    ),
    JOIN_CLOB: joinClobs,
    JOIN_CLOBS: joinClobs,
    PLIST_EXISTS: define('p_table strings, p_key string', 'boolean', '(rowgate.plist_place($1, $2) is not null)'),
    PLIST_GET: define('p_table strings, p_key string', 'string', '($1)[rowgate.plist_key_place($1, $2) + 1]'),
    PLIST_GET_KEY: define('p_table strings, p_value string', 'string', '($1)[rowgate.plist_place(($1)[2:], $2)]'),
    SHUFFLE: define('p_table strings', 'strings', 'rowgate.shuffled($1)'),
    SPLIT: define(SPLIT, 'strings', 'rowgate.split($1, $2, $3)'),
    SPLIT_CLOBS: define(SPLIT, 'clobs', 'rowgate.split($1, $2, $3)'),
    SPLIT_NUMBERS: define(
      'p_str string, p_sep string = chr(10)',
      'numbers',
      'rowgate.to_numbers(rowgate.split($1, $2, null))',
    ),
  },
  procedures: {
    PLIST_DELETE: [
      procedure(
        'p_table in out strings, p_key string',
        'rowgate.plist_set($1, rowgate.plist_key_place($1, $2), null, null)',
      ),
    ],
    PLIST_PUSH: [procedure(PROPERTY, 'array_cat($1, array[$2, $3])')],
    PLIST_PUT: [procedure(PROPERTY, 'rowgate.plist_set($1, rowgate.plist_place($1, $2), $2, $3)')],
    PUSH: [
      procedure('p_table in out strings, p_value string', 'array_append($1, $2)'),
      procedure('p_table in out numbers, p_value number', 'array_append($1, $2)'),
      procedure('p_table in out strings, p_values strings', 'array_cat($1, $2)'),
      procedure(
        `p_table in out strings, p_value string, ${VALUES}`,
        `array_append($1, rowgate.format_message($2, 1000, ${valuesFrom(3)}))`,
      ),
    ],
    SHUFFLE: [procedure('p_table in out strings', 'rowgate.shuffled($1)')],
  },
  support: [support],
  plsql,
});
