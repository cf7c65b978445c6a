import { constant, type FunctionTable } from '../../functions/define.ts';
import { noEffect, procedure, type SuppliedProcedure } from '../../functions/procedure.ts';
import { parseParameters } from '../../functions/signature.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

const OBJECT = 'object_schema string = null, object_name string';
const POLICY = `${OBJECT}, policy_name string`;
const GROUPED = `${OBJECT}, policy_group string = null, policy_name string`;
const RULE = [
  'function_schema string = null, policy_function string, statement_types string = null, update_check boolean = false',
  'enable boolean = true, static_policy boolean = false, policy_type number = null, long_predicate boolean = false',
  'sec_relevant_cols string = null, sec_relevant_cols_opt number = null, namespace string = null, attribute string = null',
].join(', ');
const REDACTION = [
  'column_name string = null, function_type number = null, function_parameters string = null, expression string',
  'enable boolean = true, regexp_pattern string = null, regexp_replace_string string = null, regexp_position number = 1',
  'regexp_occurrence number = 0, regexp_match_parameter string = null, policy_description string = null',
  'column_description string = null',
].join(', ');

/** `enabled` is for a procedure that has no parameter ENABLE. */
function changing(change: string, owner: string, list: string, enabled = true): SuppliedProcedure[] {
  const names = parseParameters(list).map(({ name }) => name);
  const place = (name: string): string => `$${names.indexOf(name) + 1}`;
  const state = names.includes('ENABLE') ? place('ENABLE') : enabled;
  return [procedure(list, `rowgate.change_policy('${change}', '${owner}', $1, $2, ${place('POLICY_NAME')}, ${state})`)];
}

function constants(values: Readonly<Record<string, number>>): FunctionTable {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, constant(value)]));
}

export const DBMS_RLS: SuppliedPackage = suppliedPackage('DBMS_RLS', {
  functions: constants({
    ALL_ROWS: 1,
    CONTEXT_SENSITIVE: 3,
    DYNAMIC: 5,
    SHARED_CONTEXT_SENSITIVE: 4,
    SHARED_STATIC: 2,
    STATIC: 1,
  }),
  procedures: {
    ADD_GROUPED_POLICY: changing('add', 'DBMS_RLS', `${GROUPED}, ${RULE}`),
    ADD_POLICY: changing('add', 'DBMS_RLS', `${POLICY}, ${RULE}`),
    ADD_POLICY_CONTEXT: noEffect(`${OBJECT}, namespace string, attribute string`),
    CREATE_POLICY_GROUP: noEffect(`${OBJECT}, policy_group string`),
    DISABLE_GROUPED_POLICY: changing('switch', 'DBMS_RLS', `${OBJECT}, group_name string, policy_name string`, false),
    DROP_GROUPED_POLICY: changing('drop', 'DBMS_RLS', GROUPED),
    DROP_POLICY: changing('drop', 'DBMS_RLS', POLICY),
    ENABLE_GROUPED_POLICY: changing(
      'switch',
      'DBMS_RLS',
      `${OBJECT}, group_name string, policy_name string, enable boolean = true`,
    ),
    ENABLE_POLICY: changing('switch', 'DBMS_RLS', `${POLICY}, enable boolean = true`),
    REFRESH_POLICY: noEffect('object_schema string = null, object_name string = null, policy_name string = null'),
  },
  support: [support],
});

/** It hides columns as DBMS_RLS hides rows. */
export const DBMS_REDACT: SuppliedPackage = suppliedPackage('DBMS_REDACT', {
  functions: constants({ FULL: 1, NONE: 0, NULLIFY: 6, PARTIAL: 2, RANDOM: 4, REGEXP: 5 }),
  procedures: {
    ADD_POLICY: changing('add', 'DBMS_REDACT', `${POLICY}, ${REDACTION}`),
    DISABLE_POLICY: changing('switch', 'DBMS_REDACT', POLICY, false),
    DROP_POLICY: changing('drop', 'DBMS_REDACT', POLICY),
    ENABLE_POLICY: changing('switch', 'DBMS_REDACT', POLICY),
  },
});
