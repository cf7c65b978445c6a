import type { Variable } from '../scopes/symbols.ts';
import type { Step } from '../steps/step.ts';
import { type Collection, isCollection } from '../values/plsql-types.ts';
import type { Setting } from './rule.ts';
import { ownVariables } from './second-form.ts';
import { assignmentIn, wholeCall } from './sql-text.ts';
import { repeatedSteps } from './walk.ts';

export type KeyedArray = Variable & { readonly type: Collection };

/** The steps that find a key's entry or make it, as `elementTarget` writes them, and the one that then sets its value. */
export interface Placement {
  readonly key: string;
  readonly position: string;
  readonly steps: readonly [search: Step, insert: Step, set: Step];
  /** The fields of the element that are set, if not all of it. */
  readonly fields: string;
  readonly value: string;
}

export function placementAt(steps: readonly Step[], at: number, { sql: array }: Variable): Placement | undefined {
  const [search, insert, set] = [steps[at], steps[at + 1], steps[at + 2]];
  if (search?.kind !== 'code' || insert?.kind !== 'if' || set?.kind !== 'code') return undefined;
  if (!search.sql.includes(`rowgate.map_position(${array}, `)) return undefined;
  const { target: position = '', value: found = '' } = assignmentIn(search.sql) ?? {};
  const key = wholeCall(found)?.args[1];
  const { target = '', value = '' } = assignmentIn(set.sql) ?? {};
  const element = `${array}[${position}].value`;
  if (!key || !target.startsWith(element) || target.includes('[', element.length) || value.includes(array))
    return undefined;
  return { key, position, steps: [search, insert, set], fields: target.slice(element.length), value };
}

/** The associative arrays that a routine holds itself, and fills in a loop. */
export function filledInLoops(steps: readonly Step[], setting: Setting): KeyedArray[] {
  const keyed = ownVariables(setting).filter((each): each is KeyedArray => isCollection(each.type) && !!each.type.key);
  const repeated = keyed.length > 0 ? repeatedSteps(steps) : [];
  return keyed.filter(({ sql }) =>
    repeated.some((step) => step.kind === 'code' && step.sql.includes(`rowgate.map_position(${sql}, `)),
  );
}
