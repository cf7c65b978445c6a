import { closing } from '../../statements/blocks.ts';
import { type Fetching, REACH, type Repetition, reachOf, type Step } from '../../steps/step.ts';
import { runsUserCode } from '../effects.ts';
import { eachRoutine, mayResumeIn, type Rule, type Setting } from '../rule.ts';
import { mentions, replaceBare } from '../sql-text.ts';
import { allSteps, rewriteSteps, withLists, withTexts } from '../walk.ts';

/**
 * A cursor FOR loop becomes PL/pgSQL's own, which fetches typed rows in batches. That cannot be resumed, and cannot
 * have a guard apart from its body: so where an exception may be handled, the body must not write.
 */
export const queryLoops: Rule = eachRoutine((steps, setting) => {
  const unused = new Set<string>();
  const rewrite = (list: readonly Step[], isAttempted: boolean): Step[] =>
    list
      .map((given) => {
        const step = withLists(given, (inner) => rewrite(inner, isAttempted || given.kind === 'attempt'));
        if (step.kind !== 'loop' || !step.over || !('query' in step.over)) return step;
        const body = step.body.filter((each) => !serves(each, step.label));
        const needsOwnGuard = reachOf(body) >= REACH.writes || runsUserCode(step.over.query, setting.catalog);
        if (mayResumeIn(body, setting) || (isAttempted && needsOwnGuard)) return step;
        unused.add(step.label).add(closing(step.over.cursor.sql));
        return plainLoop({ ...step, body }, step.over, setting);
      })
      .filter((step) => step.kind !== 'code' || !(unused.has(step.serves ?? '') || unused.has(step.sql)));
  return rewrite(steps, false);
});

function serves(step: Step, label: string): boolean {
  return step.kind === 'code' && step.serves === label;
}

function plainLoop({ label, body }: Repetition, { record, query }: Fetching, { frame }: Setting): Step {
  const loop = { kind: 'loop', label, head: `${record.sql} in ${query}`, statement: 'select' } as const;
  const continues = allSteps(body).some(
    (step) => step.kind === 'code' && step.sql.startsWith('continue') && mentions(step.sql, label),
  );
  if (!continues) return { ...loop, body };
  // Every turn must reach the end of the body, where the printer notes that the query runs again.
  const turn = frame.freshName('turn');
  const jump = new RegExp(`^continue ${label.replace('$', '\\$')}\\b`);
  const leaving = rewriteSteps(body, (step) =>
    withTexts(step, (sql) => replaceBare(sql, jump, `exit ${turn.replace('$', '$$$$')}`)),
  );
  return { ...loop, body: [{ kind: 'scope', label: turn, body: leaving }] };
}
