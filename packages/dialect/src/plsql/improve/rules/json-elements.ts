import { postgresType } from '../../../types/oracle-type.ts';
import { JSON_ARRAY } from '../../../types/supplied-types.ts';
import type { Variable } from '../../scopes/symbols.ts';
import type { Step } from '../../steps/step.ts';
import { eachRoutine, type Rule, type Setting } from '../rule.ts';
import { assignmentAt, inSecondForm, ownVariables, type SecondForm } from '../second-form.ts';
import { mentions, wholeCall } from '../sql-text.ts';
import { code, repeatedSteps, safely, textsOf, when } from '../walk.ts';

const ARRAY_TYPE = postgresType(JSON_ARRAY);

/**
 * A JSON_ARRAY_T is held as its text, so APPEND copies all of it and GET parses all of it. In a loop, what is appended
 * waits in an array of texts, or the elements are split into one before the first GET.
 */
export const jsonElements: Rule = eachRoutine((steps, setting) => {
  const arrays = ownVariables(setting).filter(
    ({ type }) => type.kind === JSON_ARRAY.kind && postgresType(type) === ARRAY_TYPE,
  );
  const repeated = arrays.length > 0 ? repeatedSteps(steps) : [];
  return arrays.reduce((sofar, array) => {
    const isAppended = repeated.some((_, at) => appendedAt(repeated, at, array) !== undefined);
    const isRead = repeated.flatMap(textsOf).some((sql) => sql.includes(`rowgate.dom_get(${array.sql}, `));
    if (isAppended) return inSecondForm(sofar, waitingForm(array, setting), setting);
    return isRead ? inSecondForm(sofar, splitForm(array, setting), setting) : sofar;
  }, steps);
});

/** The element, if the steps are an APPEND, whose result goes by way of another variable. */
function appendedAt(steps: readonly Step[], at: number, { sql: array }: Variable): string | undefined {
  const { target, value = '' } = assignmentAt(steps, at) ?? {};
  const next = assignmentAt(steps, at + 1);
  if (next?.target !== array || next.value !== target) return undefined;
  const { name, args: [self, element = ''] = [] } = wholeCall(value.slice(0, -`::${ARRAY_TYPE}`.length)) ?? {};
  return name === 'rowgate.dom_append' && self === array && !mentions(element, array) ? element : undefined;
}

function textsBeside({ name }: Variable, suffix: string, { frame }: Setting): string {
  return frame.declare(`${name}_${suffix}`, { kind: 'other', postgres: 'text[]' }).sql;
}

function waitingForm(variable: Variable, setting: Setting): SecondForm {
  const { sql: array } = variable;
  const waiting = textsBeside(variable, 'waiting', setting);
  const append = `${array} := rowgate.dom_append(${array}, array_to_string(${waiting}, ',', 'null'))::${ARRAY_TYPE}`;
  return {
    variable,
    restore: safely(
      `if ${waiting} is not null then if cardinality(${waiting}) > 0 then ${append}; end if; ${waiting} := null; end if`,
    ),
    forget: () => safely(`${waiting} := null`),
    change(steps, at) {
      const element = appendedAt(steps, at, variable);
      if (element === undefined) return undefined;
      const wait = code(`${waiting} := array_append(${waiting}, ltrim(${element}))`);
      // The first goes the usual way, which fails for an array that is null or cannot be changed.
      const first = [...steps.slice(at, at + 2), safely(`${waiting} := '{}'`)];
      return { count: 2, steps: [when(`${waiting} is not null`, [wait], first)] };
    },
  };
}

function splitForm(variable: Variable, setting: Setting): SecondForm {
  const { sql: array } = variable;
  const elements = textsBeside(variable, 'elements', setting);
  const forget = safely(`${elements} := null`);
  const unlessNull = (read: string, usual: string): string =>
    `(case when ${elements} is null then ${usual} else ${read} end)`;
  return {
    variable,
    reads: {
      'rowgate.dom_get(…)': (place = '') =>
        unlessNull(`${elements}[least(${place}, 2147483646) + 1]`, `rowgate.dom_get(${array}, ${place})`),
      'rowgate.dom_size(…)': () => unlessNull(`cardinality(${elements})`, `rowgate.dom_size(${array})`),
    },
    prepare: safely(`if ${elements} is null then ${elements} := rowgate.dom_elements(${array}); end if`),
    restore: forget,
    forget: () => forget,
    change: () => undefined,
  };
}
