import type { SqlFunction } from '../sql/extension-points.ts';
import { isDatetime } from '../types/oracle-type.ts';
import { argument, define, type FunctionTable, overloaded } from './define.ts';

/** Gives BINARY_DOUBLE for BINARY_DOUBLE, and NUMBER for the rest. */
function numeric(name: string, exact = `${name}($1)`): SqlFunction {
  return overloaded(['number', 'wide', exact], ['float', 'float', `${name}($1)`]);
}

/** PostgreSQL has these only in binary floating point. */
function trigonometric(name: string, operand = '$1::float8'): SqlFunction {
  return numeric(name, `${name}(${operand})::numeric`);
}

/** ROUND and TRUNC, of a number or of a date. */
function rounding(name: string): SqlFunction {
  const ofNumber = overloaded(['number, integer = 0', 'number', `${name}($1, $2)`], ['float', 'float', `${name}($1)`]);
  const ofDate = define(`date, string = 'DD'`, 'date', `rowgate.${name}_date($1, rowgate.date_unit($2))`);
  return {
    arity: [1, 2],
    emit(args, site) {
      const value = argument(args, 0);
      const namesUnit = /^[a-z]/i.test(args[1]?.constant ?? '') && value.type.kind === 'null';
      if (!isDatetime(value.type) && !namesUnit) return ofNumber.emit(args, site);
      return ofDate.emit(args, site);
    },
  };
}

export const numberFunctions: FunctionTable = {
  ABS: numeric('abs'),
  ACOS: trigonometric('acos', 'rowgate.arc_argument($1)'),
  ASIN: trigonometric('asin', 'rowgate.arc_argument($1)'),
  ATAN: trigonometric('atan'),
  ATAN2: define('float, float', 'number', 'atan2($1, $2)::numeric'),
  BINARY_DOUBLE_INFINITY: define('', 'float', `'Infinity'::float8`),
  BINARY_DOUBLE_NAN: define('', 'float', `'NaN'::float8`),
  BITAND: define('number, number', 'number', 'rowgate.bitand($1, $2)'),
  CEIL: numeric('ceil'),
  COS: trigonometric('cos'),
  COSH: trigonometric('cosh'),
  EXP: numeric('exp', 'rowgate.as_number(exp(rowgate.widened($1)))'),
  FLOOR: numeric('floor'),
  LN: numeric('ln', 'rowgate.ln($1)'),
  LOG: define('number, number', 'wide', 'rowgate.log($1, $2)'),
  MOD: define('number, number', 'number', 'rowgate.mod($1, $2)'),
  NANVL: overloaded(['number, number', 'number', '$1'], ['float, float', 'float', `rowgate.nanvl($1, $2)`]),
  POWER: overloaded(['number, number', 'wide', 'rowgate.power($1, $2)'], ['float, float', 'float', 'power($1, $2)']),
  REMAINDER: define('number, number', 'number', 'rowgate.remainder($1, $2)'),
  ROUND: rounding('round'),
  ROUND_TIES_TO_EVEN: define('number, integer = 0', 'number', 'rowgate.round_to_even($1, $2)'),
  SIGN: define('number', 'number', 'sign($1)'),
  SIN: trigonometric('sin'),
  SINH: trigonometric('sinh'),
  SQRT: numeric('sqrt', 'rowgate.sqrt($1)'),
  TAN: trigonometric('tan'),
  TANH: trigonometric('tanh'),
  TRUNC: rounding('trunc'),
  WIDTH_BUCKET: overloaded(
    ['number, number, number, integer', 'integer', 'width_bucket($1, $2, $3, $4)'],
    [
      'date, date, date, integer',
      'integer',
      'width_bucket(extract(epoch from $1), extract(epoch from $2), extract(epoch from $3), $4)',
    ],
  ),
};
