import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const UTL_MATCH: SuppliedPackage = suppliedPackage('UTL_MATCH', {
  functions: {
    EDIT_DISTANCE: define('s1 string, s2 string', 'integer', 'rowgate.edit_distance($1, $2)'),
    EDIT_DISTANCE_SIMILARITY: define('s1 string, s2 string', 'integer', 'rowgate.edit_similarity($1, $2)'),
    JARO_WINKLER: define('s1 string, s2 string', 'float', 'rowgate.jaro_winkler($1, $2)::float8'),
    JARO_WINKLER_SIMILARITY: define(
      's1 string, s2 string',
      'number',
      'trunc(round(100 * rowgate.jaro_winkler($1, $2), 9))',
    ),
  },
  support: [support],
});
