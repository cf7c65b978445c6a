import type { Step } from '../../steps/step.ts';
import { cannotFail } from '../effects.ts';
import { eachRoutine, type Rule } from '../rule.ts';
import { rewriteLists } from '../walk.ts';

/** Assignments and conditions that cannot fail need no guard, and nor does what can never be reached. */
export const sureSteps: Rule = eachRoutine((steps, { frame }) => {
  const marked = (step: Step): Step => {
    if (step.kind === 'code' && !step.safe && !step.writes && cannotFail(step.sql, frame))
      return { ...step, safe: true };
    if (step.kind === 'if' && step.arms.every(({ condition }) => cannotFail(condition, frame)))
      return { ...step, safe: true };
    return step;
  };
  return rewriteLists(steps, (list) => {
    const jump = list.findIndex((step) => step.kind === 'code' && /^(?:exit|continue) \S+$/.test(step.sql));
    return (jump < 0 ? list : list.slice(0, jump + 1)).map(marked);
  });
});
