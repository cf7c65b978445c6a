import { INTEGER } from '../../values/plsql-types.ts';
import { filledInLoops, type KeyedArray, placementAt } from '../keyed-arrays.ts';
import { eachRoutine, type Rule, type Setting } from '../rule.ts';
import { inSecondForm, type SecondForm } from '../second-form.ts';
import { code, safely, when } from '../walk.ts';

/**
 * An associative array is sorted, so a key that comes out of order moves all those after it. When that keeps happening,
 * new keys go at the end and are found by their hash. The array is sorted again when something needs its order.
 */
export const hashedKeys: Rule = eachRoutine((steps, setting) =>
  filledInLoops(steps, setting).reduce(
    (sofar, array) => inSecondForm(sofar, hashedForm(array, setting), setting),
    steps,
  ),
);

/** Hashing and sorting an array cost about as much as moving its entries so many times. */
const MOST_MOVES = 32;

/** `slots` is null while the array is sorted. See support/collections.sql. */
function hashedForm(variable: KeyedArray, { frame }: Setting): SecondForm {
  const { sql: array, name, type } = variable;
  const slots = frame.declare(`${name}_slots`, { kind: 'other', postgres: 'integer[]' }).sql;
  const moves = frame.declare(`${name}_moves`, INTEGER).sql;
  const hash = safely(`${slots} := rowgate.hash_keys(${array})`);
  const reset = `${slots} := null; ${moves} := null`;
  const count = () => `cardinality(${array})`;
  return {
    variable,
    restore: safely(
      `if ${moves} > 0 then if ${slots} is not null then ${array} := rowgate.sorted_map(${array}); end if; ${reset}; end if`,
    ),
    forget: () => safely(reset),
    reads: {
      'rowgate.map_entry(…)': (key) => `rowgate.hashed_entry(${array}, ${slots}, ${key})`,
      'rowgate.map_search(…) > 0': (key) => `rowgate.hashed_search(${array}, ${slots}, ${key}) > 0`,
      'cardinality(…)': count,
    },
    change(steps, at) {
      const placement = placementAt(steps, at, variable);
      if (!placement) return undefined;
      const { key, position } = placement;
      const [search, insert, set] = placement.steps;
      const noteMove = when(`-${position} between 1 and ${count()}`, [safely(`${moves} := coalesce(${moves}, 0) + 1`)]);
      const sorted = [search, noteMove, insert, when(`${moves} > ${MOST_MOVES}`, [hash])];
      const append = safely(
        `${slots}[-${position}] := ${count()} + 1; ${position} := ${count()} + 1; ${array}[${position}] := row(${key}, null)::${type.entry}`,
      );
      const hashed = [
        code(
          `${position} := coalesce(rowgate.hashed_search(${array}, ${slots}, ${key}), rowgate.map_position(${array}, ${key}))`,
        ),
        when(`${position} < 0`, [append, when(`2 * ${position} > cardinality(${slots})`, [hash])]),
      ];
      return { count: 3, steps: [when(`${slots} is null`, sorted, hashed), set] };
    },
  };
}
