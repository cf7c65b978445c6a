import { define } from '../../functions/define.ts';
import { noEffect, procedure } from '../../functions/procedure.ts';
import { arraysOf, type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

export const setUserenv = (attribute: string, value = '$1'): string =>
  `rowgate.set_context('USERENV', '${attribute}', ${value})`;

const sessionId = (process: string): string => `upper(lpad(to_hex(${process}), 12, '0'))`;

export const sleep = [procedure('seconds number', 'pg_sleep($1)')];

export const DBMS_SESSION: SuppliedPackage = suppliedPackage('DBMS_SESSION', {
  constants: { FREE_ALL_RESOURCES: 1, REINITIALIZE: 2 },
  types: arraysOf('varchar2(4000)', 'LNAME_ARRAY') + arraysOf('pls_integer', 'INTEGER_ARRAY'),
  functions: {
    IS_SESSION_ALIVE: define(
      'uniqueid string',
      'boolean',
      `exists (select from pg_stat_activity where ${sessionId('pid')} = $1)`,
    ),
    UNIQUE_SESSION_ID: define('', 'string', sessionId('pg_backend_pid()')),
  },
  procedures: {
    CLEAR_IDENTIFIER: [procedure('', setUserenv('CLIENT_IDENTIFIER', 'null'))],
    FREE_UNUSED_USER_MEMORY: noEffect(''),
    // These two take effect when the caller's block has ended, and a request's packages end then anyway.
    MODIFY_PACKAGE_STATE: noEffect('action_flags number'),
    RESET_PACKAGE: noEffect(''),
    SESSION_TRACE_DISABLE: noEffect(''),
    SESSION_TRACE_ENABLE: noEffect('waits boolean = true, binds boolean = false, plan_stat string = null'),
    SET_CLOSE_CACHED_OPEN_CURSORS: noEffect('close_cursors boolean'),
    SET_CONTEXT: [procedure('namespace string, attribute string, value string', 'rowgate.set_context($1, $2, $3)')],
    SET_IDENTIFIER: [procedure('client_id string', setUserenv('CLIENT_IDENTIFIER'))],
    SET_SQL_TRACE: noEffect('sql_trace boolean'),
    SLEEP: sleep,
  },
});
