import { define, overloaded } from '../../functions/define.ts';
import { noEffect, procedure } from '../../functions/procedure.ts';
import { arraysOf, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const seed = [procedure('val string', `rowgate.keep('random', $1)`)];

export const DBMS_RANDOM: SuppliedPackage = suppliedPackage('DBMS_RANDOM', {
  types: arraysOf('number', 'NUM_ARRAY'),
  functions: {
    NORMAL: define(
      '',
      'number',
      '(sqrt(-2 * ln(1 - rowgate.random_fraction())) * cos(2 * pi() * rowgate.random_fraction()))::numeric',
    ),
    RANDOM: define('', 'number', 'floor(rowgate.random_between(-2147483648, 2147483648))'),
    STRING: define('opt string, len integer', 'string', 'rowgate.random_string($1, $2)'),
    VALUE: overloaded(
      ['', 'number', 'rowgate.random_between(0, 1)'],
      ['low number, high number', 'number', 'rowgate.random_between($1, $2)'],
    ),
  },
  procedures: {
    INITIALIZE: seed,
    SEED: seed,
    TERMINATE: noEffect(''),
  },
  support: [support],
});
