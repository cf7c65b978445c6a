import { posix } from 'node:path';
import type { Includes } from './includes.ts';
import type { Facts, SourceScript } from './source-script.ts';

export const BY_NAME: Intl.Collator = new Intl.Collator('en', { numeric: true });

/** A script with all that it runs. */
interface Step {
  readonly script: SourceScript;
  readonly parts: readonly Facts[];
  /** Where it goes when nothing decides. */
  rank: number;
  /** The steps that create what it names. */
  readonly needs: Set<Step>;
  /** The steps that had better run first. These give way in a circle. */
  readonly follows: Set<Step>;
  readonly awaitedBy: Set<Step>;
}

const NUMBERED = /^[a-z]?\d/i;

/** What is created before what is filled, and that before what is corrected. Otherwise by name. */
export function orderScripts(scripts: readonly SourceScript[], includes: Includes): SourceScript[] {
  const byName = [...scripts]
    .sort((a, b) => BY_NAME.compare(a.path, b.path))
    .map((script): Step => {
      const parts = includes.reach(script).map(({ facts }) => facts);
      return { script, parts, rank: 0, needs: new Set(), follows: new Set(), awaitedBy: new Set() };
    });
  const steps = byName
    .map((step) => ({ step, phase: phaseOf(step) }))
    .sort((a, b) => a.phase - b.phase)
    .map(({ step }) => step);
  for (const [rank, step] of steps.entries()) step.rank = rank;
  link(byName);
  return inOrder(steps).map(({ script }) => script);
}

function phaseOf({ parts }: Step): number {
  if (parts.some(({ makes }) => makes.size > 0)) return 0;
  if (parts.some(({ amends }) => amends)) return 3;
  return parts.some(({ fills }) => fills.size > 0) ? 1 : 2;
}

function link(steps: readonly Step[]): void {
  const all = (step: Step, key: 'offers' | 'names' | 'reads' | 'fills'): Set<string> =>
    new Set(step.parts.flatMap((facts) => [...facts[key]]));
  const makers = indexed(steps.flatMap((step) => [...all(step, 'offers')].map((name) => [name, step] as const)));
  const fillers = indexed(steps.flatMap((step) => [...all(step, 'fills')].map((name) => [name, step] as const)));
  const parents = indexed(steps.flatMap(({ parts }) => parts.flatMap(({ references }) => references)));
  const wait = (step: Step, how: 'needs' | 'follows', other: Step | undefined): void => {
    if (!other || other === step) return;
    step[how].add(other);
    other.awaitedBy.add(step);
  };
  let [lastNumbered, lastApi]: (Step | undefined)[] = [];
  for (const step of steps) {
    const fills = all(step, 'fills');
    for (const name of all(step, 'names')) {
      const [first, ...later] = makers.get(name) ?? [];
      if (!later.includes(step)) wait(step, 'needs', first);
    }
    // A later definition replaces an earlier one, so those keep the order of their names.
    if (step.parts.some(({ defines }) => defines)) {
      wait(step, 'follows', lastApi);
      lastApi = step;
    }
    if (isNumbered(step)) {
      wait(step, 'follows', lastNumbered);
      lastNumbered = step;
      continue;
    }
    const wanted = [...all(step, 'reads'), ...[...fills].flatMap((table) => parents.get(table) ?? [])];
    for (const table of wanted)
      if (!fills.has(table)) for (const filler of fillers.get(table) ?? []) wait(step, 'follows', filler);
  }
}

/** Numbers are their author's word on the order. */
function isNumbered({ script }: Step): boolean {
  return NUMBERED.test(posix.basename(script.path));
}

function indexed<Value>(pairs: readonly (readonly [string, Value])[]): Map<string, Value[]> {
  const index = new Map<string, Value[]>();
  for (const [key, value] of pairs) {
    if (!index.has(key)) index.set(key, []);
    index.get(key)?.push(value);
  }
  return index;
}

/** Takes the first step that waits for nothing; failing that, the first that only had better wait; or else the first. */
function inOrder(steps: readonly Step[]): Step[] {
  const isReady = ({ needs, follows }: Step): boolean => needs.size + follows.size === 0;
  const waiting = new Set(steps);
  const done: Step[] = [];
  const ready = steps.filter(isReady).reverse();
  while (waiting.size > 0) {
    const next = ready.pop() ?? [...waiting].find(({ needs }) => needs.size === 0) ?? ([...waiting][0] as Step);
    waiting.delete(next);
    done.push(next);
    for (const step of next.awaitedBy) {
      step.needs.delete(next);
      step.follows.delete(next);
      if (waiting.has(step) && isReady(step))
        ready.splice(ready.findLastIndex(({ rank }) => rank > step.rank) + 1, 0, step);
    }
  }
  return done;
}
