import { define } from '../../functions/define.ts';
import type { SqlFunction } from '../../sql/extension-points.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const PARTS = Array.from({ length: 12 }, (_, index) => index + 1);

const bits = (operation: string): SqlFunction =>
  define('r1 raw, r2 raw', 'raw', `rowgate.raw_bits($1, $2, '${operation}')`);

export const UTL_RAW: SuppliedPackage = suppliedPackage('UTL_RAW', {
  functions: {
    BIT_AND: bits('and'),
    BIT_OR: bits('or'),
    BIT_XOR: bits('xor'),
    CAST_FROM_BINARY_INTEGER: define('n number', 'raw', 'int4send($1::integer)'),
    CAST_FROM_NUMBER: define('n number', 'raw', 'rowgate.number_bytes($1)'),
    CAST_TO_BINARY_INTEGER: define('r raw', 'integer', `('x' || lpad(encode($1, 'hex'), 8, '0'))::bit(32)::integer`),
    CAST_TO_RAW: define('c string', 'raw', `nullif(convert_to($1, 'UTF8'), '')`),
    CAST_TO_VARCHAR2: define('r raw', 'string', `nullif(convert_from($1, 'UTF8'), '')`),
    COMPARE: define('r1 raw, r2 raw, pad raw = null', 'integer', 'rowgate.raw_compare($1, $2, $3)'),
    CONCAT: define(
      PARTS.map((n) => `r${n} raw = null`).join(', '),
      'raw',
      `nullif(${PARTS.map((n) => `coalesce($${n}, '')`).join(' || ')}, '')`,
    ),
    COPIES: define('r raw, n integer', 'raw', `nullif(decode(repeat(encode($1, 'hex'), $2), 'hex'), '')`),
    LENGTH: define('r raw', 'integer', 'length($1)'),
    REVERSE: define('r raw', 'raw', 'rowgate.raw_reverse($1)'),
    SUBSTR: define('r raw, pos integer, len integer = null', 'raw', 'rowgate.raw_substr($1, $2, $3)'),
  },
  support: [support],
});
