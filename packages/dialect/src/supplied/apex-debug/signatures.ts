import { constant, define } from '../../functions/define.ts';
import { noEffect } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

// Debugging is off outside an APEX session.

function numbered(count: number, parameter: (n: number) => string): string {
  return Array.from({ length: count }, (_, n) => parameter(n)).join(', ');
}

const text = (values: number): string =>
  `p_message string, ${numbered(values, (n) => `p${n} string = null`)}, p_max_length number = null`;
const pair = (n: number): string =>
  ['name', 'value'].map((part) => `p_${part}${String(n + 1).padStart(2, '0')} string = null`).join(', ');
const LOGGED = 'p_message string = null, p_enabled boolean = false, p_level number = null';

export const APEX_DEBUG: SuppliedPackage = suppliedPackage('APEX_DEBUG', {
  functions: {
    C_LOG_LEVEL_APP_ENTER: constant(5),
    C_LOG_LEVEL_APP_TRACE: constant(6),
    C_LOG_LEVEL_ENGINE_ENTER: constant(8),
    C_LOG_LEVEL_ENGINE_TRACE: constant(9),
    C_LOG_LEVEL_ERROR: constant(1),
    C_LOG_LEVEL_INFO: constant(4),
    C_LOG_LEVEL_WARN: constant(2),
    GET_PAGE_VIEW_ID: define('', 'number', 'null::numeric'),
    TOCHAR: define('p_value boolean', 'string', `coalesce($1::text, 'null')`),
  },
  procedures: {
    DISABLE: noEffect(''),
    ENABLE: noEffect('p_level number = null'),
    ENTER: noEffect(`p_routine_name string, ${numbered(10, pair)}, p_value_max_length number = null`),
    ERROR: noEffect(text(10)),
    INFO: noEffect(text(10)),
    LOG_DBMS_OUTPUT: noEffect(''),
    LOG_LONG_MESSAGE: noEffect(LOGGED),
    LOG_MESSAGE: noEffect(LOGGED),
    LOG_PAGE_SESSION_STATE: noEffect('p_page_id number = null, p_enabled boolean = false, p_level number = null'),
    MESSAGE: noEffect(`${text(20)}, p_level number = null, p_force boolean = false`),
    TRACE: noEffect(text(10)),
    WARN: noEffect(text(10)),
  },
});
