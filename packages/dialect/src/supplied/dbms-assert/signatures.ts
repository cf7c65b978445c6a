import { define } from '../../functions/define.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const DBMS_ASSERT: SuppliedPackage = suppliedPackage('DBMS_ASSERT', {
  functions: {
    ENQUOTE_LITERAL: define('str string', 'string', `rowgate.enquote($1, '''', false)`),
    ENQUOTE_NAME: define('str string, capitalize boolean = true', 'string', `rowgate.enquote($1, '"', $2)`),
    NOOP: define('str string', 'string', '$1'),
    QUALIFIED_SQL_NAME: define('str string', 'string', 'rowgate.assert_name($1, true)'),
    SIMPLE_SQL_NAME: define('str string', 'string', 'rowgate.assert_name($1, false)'),
  },
  support: [support],
});
