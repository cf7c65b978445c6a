import type { Argument, Expression } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { asNumber } from '../../types/conversions.ts';
import { BOOLEAN, NUMBER, STRING } from '../../types/oracle-type.ts';
import { NULL_VALUE, numberValue, type Typed, textValue } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { bulkAttribute } from '../statements/forall.ts';
import { triggerPredicate } from '../units/triggers.ts';
import { evaluate } from '../values/evaluate.ts';
import { flatten, type Selector, takeArguments } from '../values/paths.ts';
import { selectAll } from '../values/references.ts';
import { getCookie, stringToTable, tableToString } from './supplied-arrays.ts';

export interface Use {
  readonly args: readonly Argument[];
  readonly environment: Environment;
  readonly at: Place;
}

function handled({ environment }: Use, key: string): string {
  return `(${environment.handling ?? '_handling'}->>'${key}')`;
}

/** What only PL/SQL has. Undefined where the name means nothing, as INSERTING does outside a trigger. */
const BUILT_INS: Readonly<Record<string, (use: Use) => Typed | undefined>> = {
  SQLCODE: (use) => ({ sql: `coalesce(${handled(use, 'code')}::numeric, 0)`, type: NUMBER }),
  SQLERRM(use) {
    const [code] = use.args;
    const sql = code
      ? `rowgate.error_message(${asNumber(evaluate(code.value, use.environment), use.at)})`
      : `coalesce(${handled(use, 'text')}, rowgate.error_message(0))`;
    const isCurrent = code?.value.kind === 'name' && code.value.parts.join() === 'SQLCODE';
    return { sql: isCurrent ? `coalesce(${handled(use, 'text')}, ${sql})` : sql, type: STRING };
  },
  'DBMS_UTILITY.FORMAT_ERROR_STACK': (use) => ({ sql: `(${handled(use, 'said')} || chr(10))`, type: STRING }),
  // PostgreSQL knows only the lines of the translation, which would mislead.
  'DBMS_UTILITY.FORMAT_ERROR_BACKTRACE': () => ({ sql: 'null::text', type: STRING }),
  'DBMS_UTILITY.FORMAT_CALL_STACK': () => ({ sql: 'null::text', type: STRING }),
  $$PLSQL_LINE: ({ at }) => numberValue(String(at.line)),
  $$PLSQL_UNIT: ({ environment }) => {
    const unit = environment.scope.find('$$PLSQL_UNIT');
    return unit?.kind === 'variable' && unit.literal ? unit.literal : textValue('');
  },
  'APEX_STRING.STRING_TO_TABLE': (use) => stringToTable(use, ['P_STR', 'P_SEP']),
  'APEX_STRING.TABLE_TO_STRING': (use) => tableToString(use, 'P_SEP'),
  'APEX_UTIL.STRING_TO_TABLE': (use) => stringToTable(use, ['P_STRING', 'P_SEPARATOR']),
  'APEX_UTIL.TABLE_TO_STRING': (use) => tableToString(use, 'P_STRING'),
  'OWA_COOKIE.GET': getCookie,
  INSERTING: (use) => triggerPredicate('INSERT', use),
  UPDATING: (use) => triggerPredicate('UPDATE', use),
  DELETING: (use) => triggerPredicate('DELETE', use),
};

const IMPLICIT_CURSOR: Readonly<Record<string, Typed>> = {
  ROWCOUNT: { sql: '_rows', type: NUMBER },
  FOUND: { sql: '(_rows > 0)', type: BOOLEAN },
  NOTFOUND: { sql: '(_rows = 0)', type: BOOLEAN },
  ISOPEN: { sql: 'false', type: BOOLEAN },
};

export function builtInValue(expression: Expression, environment: Environment): Typed | undefined {
  const flat = flatten(expression);
  // SQL outside PL/SQL has none of these, and may well have a column of the same name.
  if (!flat || (environment.sql && !environment.scope.parent)) return undefined;
  const name = flat.parts.join('.').replace(/^SYS\./, '');
  const { at } = expression;
  if (name === 'SQL' && flat.selectors[0]?.kind === 'attribute') return implicitCursor(flat.selectors, environment, at);
  if (!Object.hasOwn(BUILT_INS, name)) return name.startsWith('$$') ? NULL_VALUE : undefined;
  const [args = [], rest] = takeArguments(flat.selectors);
  const value = BUILT_INS[name]?.({ args, environment, at });
  return value && selectAll(value, rest, environment, at);
}

function implicitCursor([attribute, ...rest]: readonly Selector[], environment: Environment, at: Place): Typed {
  const name = attribute?.kind === 'attribute' ? attribute.name : '';
  const value = IMPLICIT_CURSOR[name] ?? bulkAttribute(name, environment) ?? fail(`SQL has no attribute ${name}.`, at);
  const selected = selectAll(value, rest, environment, at);
  // A function that is called further on in the expression may run SQL of its own.
  return environment.sql ? selected : environment.frame.hold(selected, 'attribute');
}
