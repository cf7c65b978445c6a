import { define } from '../../functions/define.ts';
import { numbered, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

export const DBMS_ASSERT: SuppliedPackage = suppliedPackage('DBMS_ASSERT', {
  exceptions: numbered(-44001, 'INVALID_SCHEMA_NAME INVALID_OBJECT_NAME INVALID_SQL_NAME INVALID_QUALIFIED_SQL_NAME'),
  functions: {
    ENQUOTE_LITERAL: define('str string', 'string', `rowgate.enquote($1, '''', false)`),
    ENQUOTE_NAME: define('str string, capitalize boolean = true', 'string', `rowgate.enquote($1, '"', $2)`),
    NOOP: define('str string', 'text', '$1'),
    QUALIFIED_SQL_NAME: define('str string', 'string', 'rowgate.assert_name($1, true)'),
    SCHEMA_NAME: define('str string', 'string', 'rowgate.assert_schema($1)'),
    SIMPLE_SQL_NAME: define('str string', 'string', 'rowgate.assert_name($1, false)'),
    SQL_OBJECT_NAME: define('str string', 'string', 'rowgate.assert_object($1)'),
  },
  support: [support],
});
