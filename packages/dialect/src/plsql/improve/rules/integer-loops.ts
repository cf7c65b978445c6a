import type { Count, Repetition, Step } from '../../steps/step.ts';
import { eachRoutine, mayResumeIn, type Rule } from '../rule.ts';
import { assignmentIn, replaceBare, rewriteCalls, substitute } from '../sql-text.ts';
import { rewriteLists, rewriteSteps, withTexts } from '../walk.ts';

/**
 * A loop over a range that need not be resumed becomes PL/pgSQL's own FOR. Its counter is then an integer, which is
 * quicker as a subscript, as text and in sums.
 */
export const integerLoops: Rule = eachRoutine((steps, setting) => {
  const { frame } = setting;
  const replaced = new Set<string>();
  const rewritten = rewriteSteps(steps, (step) => {
    if (step.kind !== 'loop' || !step.over || !('counter' in step.over)) return step;
    const { counter } = step.over;
    if (mayResumeIn(step.body, setting) || frame.root.locals.some(({ borrowed }) => borrowed.has(counter))) return step;
    replaced.add(step.label);
    return plainLoop(step, step.over, frame.freshName(`${counter.name}_integer`));
  });
  return rewriteSteps(rewritten, (step) => (step.kind === 'code' && replaced.has(step.serves ?? '') ? [] : step));
});

function plainLoop({ label, body }: Repetition, { counter, first, last, by, reverse }: Count, integer: string): Step {
  // FORALL allows a null end, and then does nothing.
  const isKnown = /^\d+$/.test(first);
  const range = isKnown
    ? `${first} .. ${orEmpty(last, reverse)}`
    : `${orEmpty(first, !reverse)} .. ${orEmpty(last, reverse)}`;
  const head = `${integer} in ${reverse ? 'reverse ' : ''}${range}${by === '1' ? '' : ` by ${by}`}`;
  const counting = (sql: string): string => simplified(substitute(sql, counter.sql, `${integer}::numeric`));
  const steps = rewriteSteps(body, (step) => withTexts(step, counting));
  return { kind: 'loop', label, head, body: rewriteLists(steps, (list) => withoutCopiedKeys(list, integer)) };
}

function orEmpty(end: string, isLower: boolean): string {
  return /^\d+$/.test(end) ? end : `coalesce(${end}, ${isLower ? '' : '-'}${2 ** 31 - 1})`;
}

const COUNTER = String.raw`\w*_integer\$\d+`;
const TERM = String.raw`(?:${COUNTER}::numeric|\d{1,9}(?:::numeric)?)`;
/** Two terms of 32 bits give a result that fits in 64. */
const SMALL_ARITHMETIC = new RegExp(String.raw`^\(${TERM} [-+*] ${TERM}\)$`);

function simplified(sql: string): string {
  const asText = ([value = '']: string[]): string | undefined =>
    new RegExp(`^${COUNTER}::numeric$`).test(value) ? value.replace('::numeric', '::text') : undefined;
  const asNumber = ([value = '']: string[]): string | undefined =>
    SMALL_ARITHMETIC.test(value) && value.includes('$')
      ? `${value.replaceAll('::numeric', '::bigint')}::numeric`
      : undefined;
  let text = replaceBare(sql, new RegExp(`(${COUNTER})::numeric::integer`, 'g'), '$1');
  for (const name of ['to_char', 'plsql_number_text']) text = rewriteCalls(text, `rowgate.${name}(…)`, asText);
  return rewriteCalls(text, 'rowgate.as_number(…)', asNumber);
}

/** The translator holds an array's key in a variable, which a counter does not need. */
function withoutCopiedKeys(steps: Step[], integer: string): Step[] {
  const at = steps.findIndex(
    (step) => step.kind === 'code' && /^key\$/.test(step.sql) && step.sql.endsWith(` := ${integer}`),
  );
  const copy = steps[at];
  if (copy?.kind !== 'code') return steps;
  const key = assignmentIn(copy.sql)?.target ?? '';
  const rest = rewriteSteps(steps.slice(at + 1), (step) => withTexts(step, (sql) => substitute(sql, key, integer)));
  return [...steps.slice(0, at), ...withoutCopiedKeys(rest, integer)];
}
