import { define } from '../../functions/define.ts';
import type { SqlFunction } from '../../sql/extension-points.ts';
import { numbered, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const PARTS = Array.from({ length: 12 }, (_, index) => index + 1);

/** Oracle spells it so. */
const ORDER = 'endianess integer = 1';

const bits = (operation: string): SqlFunction =>
  define('r1 raw, r2 raw', 'raw', `rowgate.raw_bits($1, $2, '${operation}')`);
const toFloat = (size: number): SqlFunction =>
  define(
    `r raw, ${ORDER}`,
    'float',
    `rowgate.raw_to_float(rowgate.in_byte_order(substr($1, 1, ${size}), $2), ${size})`,
  );

export const UTL_RAW: SuppliedPackage = suppliedPackage('UTL_RAW', {
  constants: numbered(1, 'BIG_ENDIAN LITTLE_ENDIAN MACHINE_ENDIAN'),
  functions: {
    BIT_AND: bits('and'),
    BIT_COMPLEMENT: define('r raw', 'raw', 'rowgate.raw_complement($1)'),
    BIT_OR: bits('or'),
    BIT_XOR: bits('xor'),
    CAST_FROM_BINARY_DOUBLE: define(`n float, ${ORDER}`, 'raw', 'rowgate.in_byte_order(float8send($1), $2)'),
    CAST_FROM_BINARY_FLOAT: define(`n float, ${ORDER}`, 'raw', 'rowgate.in_byte_order(float4send($1::real), $2)'),
    CAST_FROM_BINARY_INTEGER: define(`n number, ${ORDER}`, 'raw', 'rowgate.in_byte_order(int4send($1::integer), $2)'),
    CAST_FROM_NUMBER: define('n number', 'raw', 'rowgate.number_bytes($1)'),
    CAST_TO_BINARY_DOUBLE: toFloat(8),
    CAST_TO_BINARY_FLOAT: toFloat(4),
    CAST_TO_BINARY_INTEGER: define(
      `r raw, ${ORDER}`,
      'integer',
      `('x' || lpad(encode(rowgate.in_byte_order(substr($1, 1, 4), $2), 'hex'), 8, '0'))::bit(32)::integer`,
    ),
    CAST_TO_NUMBER: define('r raw', 'number', 'rowgate.raw_to_number($1)'),
    CAST_TO_NVARCHAR2: define('r raw', 'string', `rowgate.decode_text($1, 'AL16UTF16')`),
    CAST_TO_RAW: define('c string', 'raw', `nullif(convert_to($1, 'UTF8'), '')`),
    CAST_TO_VARCHAR2: define('r raw', 'string', `nullif(convert_from($1, 'UTF8'), '')`),
    COMPARE: define('r1 raw, r2 raw, pad raw = null', 'integer', 'rowgate.raw_compare($1, $2, $3)'),
    CONCAT: define(
      PARTS.map((n) => `r${n} raw = null`).join(', '),
      'raw',
      `nullif(${PARTS.map((n) => `coalesce($${n}, '')`).join(' || ')}, '')`,
    ),
    CONVERT: define('r raw, to_charset string, from_charset string', 'raw', 'rowgate.raw_convert($1, $2, $3)'),
    COPIES: define('r raw, n integer', 'raw', 'rowgate.raw_copies($1, $2)'),
    LENGTH: define('r raw', 'integer', 'length($1)'),
    OVERLAY: define(
      'overlay_str raw, target raw, pos integer = 1, len integer = null, pad raw = null',
      'raw',
      'rowgate.raw_overlay($1, $2, $3, $4, $5)',
    ),
    REVERSE: define('r raw', 'raw', 'rowgate.raw_reverse(rowgate.required($1))'),
    SUBSTR: define('r raw, pos integer, len integer = null', 'raw', 'rowgate.raw_substr($1, $2, $3)'),
    TRANSLATE: define(
      'r raw, from_set raw, to_set raw',
      'raw',
      `rowgate.raw_translate($1, rowgate.required($2), rowgate.required($3), '')`,
    ),
    TRANSLITERATE: define(
      'r raw, to_set raw = null, from_set raw = null, pad raw = null',
      'raw',
      `rowgate.raw_translate($1, coalesce($3, rowgate.raw_range(null, null)), $2, coalesce(substr($4, 1, 1), '\\x00'))`,
    ),
    XRANGE: define('start_byte raw = null, end_byte raw = null', 'raw', 'rowgate.raw_range($1, $2)'),
  },
  support: [support],
});
