import { define, type FunctionTable } from '../../functions/define.ts';
import { noEffect, procedure, type SuppliedProcedure } from '../../functions/procedure.ts';
import type { SqlFunction } from '../../sql/extension-points.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

// The calls that code shares between APEX pages and REST handlers, as they answer outside an APEX session.

const noText = (list = ''): SqlFunction => define(list, 'string', 'null::text');
const noNumber = (list = ''): SqlFunction => define(list, 'number', 'null::numeric');
const VALUES = Array.from({ length: 10 }, (_, n) => `p${n} string = null`).join(', ');
const filled = `rowgate.apex_message($1, array[${Array.from({ length: 10 }, (_, n) => `$${n + 2}`).join(', ')}])`;

const globals: FunctionTable = {
  CR: define('', 'string', 'chr(13)'),
  CRLF: define('', 'string', '(chr(13) || chr(10))'),
  G_DEBUG: define('', 'boolean', 'false'),
  G_FLOW_ID: noNumber(),
  G_FLOW_OWNER: noText(),
  G_FLOW_STEP_ID: noNumber(),
  G_INSTANCE: noNumber(),
  G_REQUEST: noText(),
  G_USER: noText(),
  LF: define('', 'string', 'chr(10)'),
};

/** No page shows the error, and adding it raises nothing. */
const addError = (list: string): SuppliedProcedure => procedure(list, `rowgate.keep('apex error', 'added')`);
const MESSAGE = 'p_message string, p_additional_info string = null';
const CODE = `p_error_code string, ${VALUES}, p_escape_placeholders boolean = true, p_additional_info string = null`;
const place = (value: string): SqlFunction => define('', 'string', `'${value}'::text`);

export const OUTSIDE_APEX: readonly SuppliedPackage[] = [
  suppliedPackage('APEX_APPLICATION', { functions: globals }),
  suppliedPackage('WWV_FLOW', { functions: globals }),
  suppliedPackage('APEX_CUSTOM_AUTH', {
    functions: { GET_SESSION_ID: noNumber(), GET_USER: noText(), GET_USERNAME: noText() },
  }),
  suppliedPackage('APEX_ERROR', {
    functions: {
      C_INLINE_IN_NOTIFICATION: place('INLINE_IN_NOTIFICATION'),
      C_INLINE_WITH_FIELD: place('INLINE_WITH_FIELD'),
      C_INLINE_WITH_FIELD_AND_NOTIF: place('INLINE_WITH_FIELD_AND_NOTIFICATION'),
      C_ON_ERROR_PAGE: place('ON_ERROR_PAGE'),
      HAVE_ERRORS_OCCURRED: define('', 'boolean', `(rowgate.kept('apex error') is not null)`),
    },
    procedures: {
      ADD_ERROR: [MESSAGE, CODE].map((what) =>
        addError(
          `${what}, p_display_location string, p_page_item_name string = null, p_ignore_ora_error boolean = false`,
        ),
      ),
    },
  }),
  // With no application there are no translations, and a message that is not found is its own name.
  suppliedPackage('APEX_LANG', {
    functions: {
      LANG: define(
        `p_primary_text_string string = null, ${VALUES}, p_primary_language string = null`,
        'string',
        filled,
      ),
      MESSAGE: define(
        `p_name string = null, ${VALUES}, p_lang string = null, p_application_id number = null`,
        'string',
        filled,
      ),
    },
    support: [support],
  }),
  suppliedPackage('APEX_UTIL', {
    functions: {
      FIND_SECURITY_GROUP_ID: noNumber('p_workspace string = null'),
      GET_NUMERIC_SESSION_STATE: noNumber('p_item string'),
      GET_PREFERENCE: noText('p_preference string = null, p_user string = null'),
      GET_SESSION_LANG: noText(),
      GET_SESSION_STATE: noText('p_item string'),
      GET_SESSION_TERRITORY: noText(),
      GET_SESSION_TIME_ZONE: noText(),
    },
    procedures: {
      SET_SECURITY_GROUP_ID: noEffect('p_security_group_id number'),
      SET_WORKSPACE: noEffect('p_workspace string'),
    },
  }),
];
