import { isText, type OracleType } from '../../../types/oracle-type.ts';
import { isCollection, variableType } from '../../values/plsql-types.ts';
import { filledInLoops, type KeyedArray, placementAt } from '../keyed-arrays.ts';
import { eachRoutine, type Rule, type Setting } from '../rule.ts';
import { inSecondForm, type SecondForm } from '../second-form.ts';
import { masked } from '../sql-text.ts';
import { safely, when } from '../walk.ts';

/** While the keys of an array indexed by integer are 1, 2, 3 and so on, its elements are held in a plain array. */
export const denseArrays: Rule = eachRoutine((steps, setting) =>
  filledInLoops(steps, setting)
    .filter(({ type }) => !isText(type.key as OracleType) && !isCollection(type.element))
    .reduce((sofar, array) => inSecondForm(sofar, denseForm(array, setting), setting), steps),
);

/** A key that may be worked out more than once. */
function isCheap(key: string): boolean {
  return !/\w\(/.test(masked(key));
}

/** While `dense` is not null, the variable itself is. */
function denseForm(variable: KeyedArray, { frame }: Setting): SecondForm {
  const { sql: array, name, type } = variable;
  const dense = frame.declare(`${name}_dense`, { kind: 'other', postgres: `${variableType(type.element)}[]` }).sql;
  const has = (key: string): string => `${key} between 1 and cardinality(${dense})`;
  const restore = safely(
    `if ${dense} is not null then for _index in 1 .. cardinality(${dense}) loop ` +
      `${array}[_index] := row(_index, ${dense}[_index])::${type.entry}; end loop; ${dense} := null; end if`,
  );
  return {
    variable,
    restore,
    forget: (value) => safely(`${dense} := ${value === 'null' ? "'{}'" : 'null'}`),
    reads: {
      '(rowgate.map_entry(…)).value': (key = '') =>
        isCheap(key)
          ? `(case when ${has(key)} then ${dense}[${key}] else (rowgate.map_entry(${array}, ${key})).value end)`
          : undefined,
      'rowgate.map_search(…) > 0': (key = '') =>
        isCheap(key) ? `(${has(key)} or rowgate.map_search(${array}, ${key}) > 0)` : undefined,
      'coalesce(cardinality(…), 0)': () => `coalesce(cardinality(${dense}), cardinality(${array}), 0)`,
    },
    change(steps, at) {
      const placement = placementAt(steps, at, variable);
      if (!placement) return undefined;
      const { key, fields, value } = placement;
      const set = { ...placement.steps[2], sql: `${dense}[${key}]${fields} := ${value}` };
      return { count: 3, steps: [when(`${has(key)} + 1`, [set], [restore, ...placement.steps])] };
    },
  };
}
