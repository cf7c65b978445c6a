import backtracking from './backtracking.sql?raw';
import choices from './choices.sql?raw';
import contexts from './contexts.sql?raw';
import conversionErrors from './conversion-errors.sql?raw';
import dates from './dates.sql?raw';
import hashes from './hashes.sql?raw';
import numbers from './numbers.sql?raw';
import regularExpressions from './regular-expressions.sql?raw';
import strings from './strings.sql?raw';

/** The SQL reference's scalar functions. */
export const builtinFiles: readonly string[] = [
  backtracking,
  choices,
  contexts,
  conversionErrors,
  dates,
  hashes,
  numbers,
  regularExpressions,
  strings,
];
