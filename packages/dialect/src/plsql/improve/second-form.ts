import type { Variable } from '../scopes/symbols.ts';
import type { Step } from '../steps/step.ts';
import type { Setting } from './rule.ts';
import { assignmentIn, mentions, rewriteCalls } from './sql-text.ts';
import { textsOf, withLists, withTexts } from './walk.ts';

/**
 * Another way to hold a local variable, for as long as it is used only in ways that suit it. Before any other use the
 * variable gets its usual form back, so nothing outside the routine ever meets the second one.
 */
export interface SecondForm {
  readonly variable: Variable;
  /** Calls whose first argument is the variable, each with what takes its place, given the other arguments. */
  readonly reads?: Readonly<Record<string, (...others: string[]) => string | undefined>>;
  /** Comes before a step that has such a read. */
  readonly prepare?: Step;
  /** What takes the place of so many steps from `at`, if they are a change that suits the form. */
  change(steps: readonly Step[], at: number): { readonly count: number; readonly steps: readonly Step[] } | undefined;
  /** Gives the variable its usual form. */
  readonly restore: Step;
  /** Follows an assignment to the whole variable. */
  forget(value: string): Step;
}

/** The variables that a routine holds itself. */
export function ownVariables({ frame }: Setting): Variable[] {
  return [...frame.parameters.map(({ variable }) => variable), ...frame.variables].filter(
    (each) => each !== frame.result,
  );
}

export function inSecondForm(steps: readonly Step[], form: SecondForm, { frame, shell }: Setting): Step[] {
  const { variable, restore } = form;
  const isOutput =
    frame.parameters.some((each) => each.variable === variable && each.mode !== 'in') ||
    shell?.ending.some((line) => mentions(line, variable.sql));
  return [...rewriteList(steps, form), ...(isOutput ? [restore] : [])];
}

function rewriteList(steps: readonly Step[], form: SecondForm): Step[] {
  const result: Step[] = [];
  for (let at = 0; at < steps.length; ) {
    const change = form.change(steps, at);
    result.push(...(change?.steps ?? rewriteStep(steps[at] as Step, form)));
    at += change?.count ?? 1;
  }
  return result;
}

function rewriteStep(given: Step, form: SecondForm): Step[] {
  const { variable, prepare, restore } = form;
  const step = withLists(given, (inner) => rewriteList(inner, form));
  if (step.kind === 'call' && typeof step.callee !== 'string' && step.callee.captures().includes(variable)) {
    return [restore, step];
  }
  const texts = textsOf(step).filter((sql) => mentions(sql, variable.sql));
  if (texts.length === 0) return [step];
  const assigned = step.kind === 'code' ? assignmentIn(step.sql) : undefined;
  if (assigned?.target === variable.sql && !mentions(assigned.value, variable.sql)) {
    return [step, form.forget(assigned.value)];
  }
  // A call's arguments are worked out again when it is resumed, and a query's whenever a row is wanted.
  const isRead = step.kind === 'code' || step.kind === 'if';
  if (!isRead || texts.some((sql) => mentions(withReads(sql, form, true), variable.sql))) return [restore, step];
  return [...(prepare ? [prepare] : []), withTexts(step, (sql) => withReads(sql, form, false))];
}

/** With `dropped`, each read leaves only its other arguments, to show whether the variable has any further use. */
function withReads(sql: string, { variable, reads = {} }: SecondForm, dropped: boolean): string {
  return Object.entries(reads).reduce(
    (text, [call, rewrite]) =>
      rewriteCalls(text, call, ([first, ...others]) => {
        const read = first === variable.sql ? rewrite(...others) : undefined;
        return read !== undefined && dropped ? `(${others.join(', ')})` : read;
      }),
    sql,
  );
}

export function assignmentAt(steps: readonly Step[], at: number): ReturnType<typeof assignmentIn> {
  const step = steps[at];
  return step?.kind === 'code' && !step.writes ? assignmentIn(step.sql) : undefined;
}
