import { BOOLEAN } from '../../../types/oracle-type.ts';
import { eachRoutine, type Rule } from '../rule.ts';
import { performed } from '../sql-text.ts';
import { rewriteSteps } from '../walk.ts';

/** PERFORM runs a whole query. The right side of an assignment is merely evaluated, in a third of the time. */
export const simpleCalls: Rule = eachRoutine((steps, { frame }) => {
  let done: string | undefined;
  return rewriteSteps(steps, (step) => {
    if (step.kind !== 'code') return step;
    if (step.sql === 'perform null') return [];
    const { name } = performed(step.sql) ?? {};
    // Raising is rare, and easier to read as it is.
    if (!name || name.startsWith('rowgate.raise_')) return step;
    done ??= frame.declare('done', BOOLEAN).sql;
    return { ...step, sql: `${done} := ${step.sql.slice('perform '.length)} is null` };
  });
});
