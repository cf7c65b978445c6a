import type { Variable } from '../scopes/symbols.ts';
import type { Frame } from './frame.ts';

/**
 * PL/SQL is lowered to steps, which are PL/pgSQL less two things that the printer adds: the guards that undo only a
 * failing statement, and the means to leave a routine at a COMMIT and to go on from there afterwards.
 */
export type Step = Code | Decision | Repetition | Attempt | CallStep | Rethrow | Yield;

export interface Effects {
  /** It changes something that a later failure must not undo. */
  readonly writes?: boolean;
  /** It is a SQL statement of this kind, whose errors have other numbers than PL/SQL's own. */
  readonly statement?: string;
}

export interface Code extends Effects {
  readonly kind: 'code';
  readonly sql: string;
  /** It cannot fail. */
  readonly safe?: boolean;
  /** It only serves the loop of this label, which may be run in another way. */
  readonly serves?: string;
}

export interface Arm {
  readonly condition: string;
  readonly body: readonly Step[];
}

export interface Decision {
  readonly kind: 'if';
  readonly arms: readonly Arm[];
  readonly otherwise: readonly Step[];
  /** The conditions cannot fail, and give the same answers while an arm runs. */
  readonly settled?: boolean;
  /** The conditions cannot fail. */
  readonly safe?: boolean;
}

/** A `scope` runs once, and is there to be left. A loop with a `head` is PL/pgSQL's FOR, which cannot be resumed. */
export interface Repetition extends Effects {
  readonly kind: 'loop' | 'scope';
  readonly label: string;
  readonly body: readonly Step[];
  /** What follows FOR. With a `statement` it is a query, which shares its guard with the body. */
  readonly head?: string;
  /** What it goes through. PL/pgSQL's FOR could do that in place of the steps that serve the loop. */
  readonly over?: Count | Fetching;
}

/** The ends and the stride are integers that the body does not change. */
export interface Count {
  readonly counter: Variable;
  readonly first: string;
  readonly last: string;
  readonly by: string;
  readonly reverse: boolean;
}

export interface Fetching {
  readonly record: Variable;
  /** Its columns are the record's fields. */
  readonly query: string;
  readonly cursor: Variable;
}

/** An exception in the body ends the body, and is left in `_error`. */
export interface Attempt {
  readonly kind: 'attempt';
  readonly label: string;
  readonly body: readonly Step[];
}

export interface CallStep {
  readonly kind: 'call';
  /** A stored routine's name, or a local one. */
  readonly callee: string | Frame;
  /** They cannot fail, and give the same values when the call is resumed. */
  readonly args: readonly string[];
  /** The exception that SQLCODE shows. */
  readonly handling: string;
  /** Variables, each with the output of the callee that it gets. */
  readonly outputs: readonly (readonly [variable: Variable, output: string])[];
  /** What the callee may do, where that is known. */
  readonly reach?: number;
  /** It calls the callee's plain form, which gives a bare value or raises. */
  readonly isPlain?: boolean;
  /** A variable that is told whether the callee has left its COMMIT to the caller. */
  readonly owed?: string;
}

/** PostgreSQL allows a function 100 inputs, and three are taken. A routine with more gets them all in one array of text. */
export const MOST_ARGUMENTS = 97;

export interface Rethrow {
  readonly kind: 'rethrow';
  readonly error: string;
}

/** Hands a step such as `commit` to the driver. */
export interface Yield {
  readonly kind: 'yield';
  readonly step: string;
}

/** What a step, with all that it holds, may do. Each level includes the one before. */
export const REACH = { nothing: 0, fails: 1, writes: 2, suspends: 3 } as const;

const known = new WeakMap<Step, number>();

export function reachOf(steps: readonly Step[]): number {
  return steps.reduce((most, step) => {
    if (!known.has(step)) known.set(step, measure(step));
    return Math.max(most, known.get(step) ?? 0);
  }, 0);
}

function measure(step: Step): number {
  if (step.kind === 'yield') return REACH.suspends;
  if (step.kind === 'call') return step.reach ?? REACH.suspends;
  if (step.kind === 'rethrow') return REACH.fails;
  if (step.kind === 'if') {
    const inner = reachOf([...step.arms.flatMap((arm) => arm.body), ...step.otherwise]);
    return Math.max(inner, step.settled || step.safe ? REACH.nothing : REACH.fails);
  }
  if (step.kind !== 'attempt' && step.writes) return REACH.writes;
  if (step.kind === 'code') return step.safe ? REACH.nothing : REACH.fails;
  return Math.max(reachOf(step.body), isQueryLoop(step) ? REACH.fails : REACH.nothing);
}

export function isQueryLoop(step: Step): boolean {
  return step.kind === 'loop' && step.statement !== undefined;
}

/** Whether PostgreSQL may raise an error in a step. Attempts, calls and rethrows hand theirs on as values. */
export function mayRaise(step: Step): boolean {
  switch (step.kind) {
    case 'code':
      return !step.safe;
    case 'call':
      return step.isPlain === true;
    case 'if':
      return !(step.settled || step.safe) || listsIn(step).some((list) => list.some(mayRaise));
    case 'loop':
    case 'scope':
      return isQueryLoop(step) || step.body.some(mayRaise);
    default:
      return false;
  }
}

/** The lists of steps that a step holds. */
export function listsIn(step: Step): (readonly Step[])[] {
  if (step.kind === 'if') return [...step.arms.map(({ body }) => body), step.otherwise];
  return 'body' in step ? [step.body] : [];
}
