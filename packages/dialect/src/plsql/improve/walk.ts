import type { Frame } from '../steps/frame.ts';
import type { Program } from '../steps/program.ts';
import { type Code, type Decision, listsIn, type Step } from '../steps/step.ts';

/** Every routine of a program, the local ones too. */
export function framesOf(program: Program): Frame[] {
  return program.flatMap(({ frame }) => [frame, ...frame.locals]);
}

/** The steps of a list at any depth. */
export function allSteps(steps: readonly Step[], found: Step[] = []): Step[] {
  for (const step of steps) {
    found.push(step);
    for (const list of listsIn(step)) allSteps(list, found);
  }
  return found;
}

/** The steps that may run more than once. */
export function repeatedSteps(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => (step.kind === 'loop' ? allSteps(step.body) : listsIn(step).flatMap(repeatedSteps)));
}

/** The step with each of its lists changed. */
export function withLists(step: Step, change: (steps: readonly Step[]) => readonly Step[]): Step {
  if (step.kind !== 'if') return 'body' in step ? { ...step, body: change(step.body) } : step;
  const arms = step.arms.map(({ condition, body }) => ({ condition, body: change(body) }));
  return { ...step, arms, otherwise: change(step.otherwise) };
}

/** Changes every list, inner ones first. */
export function rewriteLists(steps: readonly Step[], change: (steps: Step[]) => Step[]): Step[] {
  return change(steps.map((step) => withLists(step, (inner) => rewriteLists(inner, change))));
}

/** Puts steps in the place of each step, inner ones first. */
export function rewriteSteps(steps: readonly Step[], change: (step: Step) => Step | readonly Step[]): Step[] {
  return rewriteLists(steps, (list) => list.flatMap(change));
}

/** The SQL that a step has of its own, apart from the steps that it holds. */
export function textsOf(step: Step): readonly string[] {
  if (step.kind === 'code') return [step.sql];
  if (step.kind === 'if') return step.arms.map(({ condition }) => condition);
  if (step.kind === 'call') return step.args;
  return step.kind === 'loop' && step.head ? [step.head] : [];
}

export function withTexts(step: Step, change: (sql: string) => string): Step {
  if (step.kind === 'code') return { ...step, sql: change(step.sql) };
  if (step.kind === 'call') return { ...step, args: step.args.map(change) };
  if (step.kind === 'if')
    return { ...step, arms: step.arms.map(({ condition, body }) => ({ condition: change(condition), body })) };
  return step.kind === 'loop' && step.head ? { ...step, head: change(step.head) } : step;
}

export function code(sql: string): Code {
  return { kind: 'code', sql };
}

/** Code that cannot fail. */
export function safely(sql: string): Code {
  return { kind: 'code', sql, safe: true };
}

/** A decision on a condition that cannot fail. */
export function when(condition: string, body: readonly Step[], otherwise: readonly Step[] = []): Decision {
  return { kind: 'if', arms: [{ condition, body }], otherwise, safe: true };
}
