import { REACH, type Step } from '../../steps/step.ts';
import { calleesIn, routinesThatMay } from '../callees.ts';
import type { Rule } from '../rule.ts';
import { framesOf, rewriteSteps } from '../walk.ts';

/**
 * Tells each call what its callee may do. One that never hands a step to the driver needs no way to be resumed, and one
 * that writes nothing can share a guard.
 */
export const knownCalls: Rule = (program) => {
  const calleeOf = calleesIn(program);
  const suspending = routinesThatMay(program, ({ kind }) => kind === 'yield');
  const writing = routinesThatMay(program, (step) => 'writes' in step && step.writes === true);
  const withReach = (step: Step): Step => {
    const callee = step.kind === 'call' && calleeOf(step);
    if (!callee || suspending.has(callee)) return step;
    return { ...step, reach: writing.has(callee) ? REACH.writes : REACH.fails };
  };
  for (const frame of framesOf(program)) frame.steps = rewriteSteps(frame.steps, withReach);
};
