import type { Frame } from '../../steps/frame.ts';
import { type Attempt, MOST_ARGUMENTS, REACH, type Step } from '../../steps/step.ts';
import { calleesIn, routinesThatMay } from '../callees.ts';
import { isOwnSetUp } from '../effects.ts';
import type { Rule } from '../rule.ts';
import { assignmentIn, mentions } from '../sql-text.ts';
import { allSteps, framesOf, rewriteLists, rewriteSteps, textsOf } from '../walk.ts';

/**
 * A function that only works out a value has nothing for an exception to undo. It gets a second, plain form that returns
 * the value or raises, with no guard and no record of results, and its own program calls that.
 */
export const plainFunctions: Rule = (program) => {
  const calleeOf = calleesIn(program);
  const unfit = routinesThatMay(program, (step, frame) => !hasPlainHeading(frame) || needsMore(step));
  const called = new Set<Frame>();
  const plainly = (step: Step): Step => {
    const callee = step.kind === 'call' && calleeOf(step);
    if (!callee || unfit.has(callee)) return step;
    called.add(callee);
    return { ...step, isPlain: true, reach: REACH.fails };
  };
  for (const frame of framesOf(program)) frame.steps = rewriteSteps(frame.steps, plainly);
  for (const frame of called) frame.plainSteps = plainSteps(frame);
};

const headings = new WeakMap<Frame, boolean>();

function hasPlainHeading(frame: Frame): boolean {
  const { result, parameters, cursors, steps } = frame;
  const isPlain =
    headings.get(frame) ??
    (result !== undefined &&
      steps[0]?.kind === 'attempt' &&
      parameters.length <= MOST_ARGUMENTS &&
      parameters.every(({ mode }) => mode === 'in') &&
      cursors.length + frame.captures().length === 0);
  headings.set(frame, isPlain);
  return isPlain;
}

/** An error of SQL's needs a guard to get its number. SQL%ROWCOUNT and SQLCODE pass from routine to routine. */
function needsMore(step: Step): boolean {
  if (step.kind === 'yield' || ('writes' in step && step.writes) || ('statement' in step && step.statement))
    return true;
  if (step.kind === 'call' && step.handling !== '_handling') return true;
  return textsOf(step).some((sql) => mentions(sql, '_rows') || mentions(sql, '_handling'));
}

/** The body of the routine's outermost attempt. Its callers have set its package up. */
function plainSteps(frame: Frame): Step[] {
  const body = (frame.steps[0] as Attempt).body.filter(
    (step) => !allSteps([step]).some((each) => isOwnSetUp(each, frame)),
  );
  const returned = (step: Step | undefined, next: Step | undefined): string | undefined => {
    const assigned =
      step?.kind === 'code' && next?.kind === 'code' && /^exit body\$\d+$/.test(next.sql) && assignmentIn(step.sql);
    return assigned && assigned.target === frame.result?.sql ? assigned.value : undefined;
  };
  return rewriteLists(body, (list) =>
    list.flatMap((step, at) => {
      const value = returned(step, list[at + 1]);
      if (value) return { ...step, sql: `return ${value}` };
      return returned(list[at - 1], step) ? [] : step;
    }),
  );
}
