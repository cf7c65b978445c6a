import type { Frame } from '../steps/frame.ts';
import type { Program } from '../steps/program.ts';
import type { CallStep, Step } from '../steps/step.ts';
import { isOwnSetUp } from './effects.ts';
import { allSteps, framesOf } from './walk.ts';

/**
 * The routine that a call reaches, if it is part of the same program. Nothing is ever assumed of any other, since that
 * may be replaced while its caller stays.
 */
export function calleesIn(program: Program): (call: CallStep) => Frame | undefined {
  const stored = new Map(program.map(({ name, frame }) => [name, frame]));
  return ({ callee }) => (typeof callee === 'string' ? stored.get(callee) : callee);
}

/** The routines that may run a step which passes the test, or call one that does, or call out of the program. */
export function routinesThatMay(program: Program, test: (step: Step, frame: Frame) => boolean): Set<Frame> {
  const calleeOf = calleesIn(program);
  const found = new Set<Frame>();
  const callers = new Map(framesOf(program).map((frame) => [frame, [] as Frame[]]));
  for (const frame of callers.keys()) {
    for (const step of allSteps(frame.steps)) {
      const known = step.kind === 'call' && callers.get(calleeOf(step) as Frame);
      if (known) known.push(frame);
      if (known === undefined || (test(step, frame) && !isOwnSetUp(step, frame))) found.add(frame);
    }
  }
  for (const frame of found) for (const caller of callers.get(frame) ?? []) found.add(caller);
  return found;
}
