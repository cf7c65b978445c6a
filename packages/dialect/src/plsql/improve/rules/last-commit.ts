import { quoteText } from '../../../names.ts';
import { BOOLEAN } from '../../../types/oracle-type.ts';
import { mayReach } from '../../scopes/stored.ts';
import { handOver } from '../../statements/transactions.ts';
import { type CallStep, type Code, listsIn, REACH, reachOf, type Step } from '../../steps/step.ts';
import { reachesUserCode } from '../effects.ts';
import { eachRoutine, mayResumeIn, type Rule, type Setting } from '../rule.ts';
import { masked } from '../sql-text.ts';
import { allSteps, rewriteSteps, safely, when, withLists } from '../walk.ts';

/**
 * A request commits when its block ends. So a COMMIT that only assignments and printing follow can be owed until then,
 * which saves the trips to the driver and back. If an exception comes between, the COMMIT is made before any handler runs.
 *
 * A routine may end in debt only to a caller that has allowed it, by naming it in `_handling`. It then gives back a
 * `_state` without a `_step`. Code that knows nothing of this neither allows it nor does it.
 */
export const lastCommit: Rule = eachRoutine((steps, setting) => {
  const { name, shell, endsTransaction } = setting;
  if (!(endsTransaction || (name && !shell)) || !mayResumeIn(steps, setting)) return steps;
  const ending = new Ending(setting);
  ending.read(steps, true);
  return ending.lastActs.size > 0 ? new Debt(ending, setting).rewrite(steps) : steps;
});

const ALLOWED = 'mayOwe';

/** The writes that leave nothing in a table. */
const PRINTS_OR_KEEPS = /^perform rowgate\.(?:print\w*|write_json\w*|keep)\(/;

/** Reads a routine backwards, to find the steps after which it only ends, unless an exception is raised. */
class Ending {
  /** COMMITs, and calls that may commit. */
  readonly lastActs = new Set<Step>();
  /** The steps from which it only ends. */
  readonly idle = new Set<Step>();
  /** The labels of the blocks that nothing of note follows. */
  readonly #lastBlocks = new Set<string>();
  readonly #setting: Setting;

  constructor(setting: Setting) {
    this.#setting = setting;
  }

  /** Whether the routine only ends from the start of the steps, given whether it does from their end. */
  read(steps: readonly Step[], isIdleAfter: boolean): boolean {
    return steps.reduceRight((after, step) => {
      const isIdle = this.#readStep(step, after);
      if (isIdle) this.idle.add(step);
      return isIdle;
    }, isIdleAfter);
  }

  #readStep(step: Step, after: boolean): boolean {
    switch (step.kind) {
      case 'rethrow':
        return true;
      case 'code':
        return this.#readCode(step, after);
      case 'if': {
        const arms = listsIn(step).map((list) => this.read(list, after));
        // A settled decision chooses a handler.
        return step.settled ? after : !arms.includes(false) && !reachesUserCode(step, this.#setting.catalog);
      }
      case 'loop':
        this.read(step.body, false);
        return false;
      case 'call':
      case 'yield':
        if (after && (step.kind === 'call' ? this.#mayCommit(step) : step.step === "'commit'")) this.lastActs.add(step);
        return false;
      default:
        if (after) this.#lastBlocks.add(step.label);
        return this.read(step.body, after);
    }
  }

  #readCode(step: Code, after: boolean): boolean {
    const { sql, writes, statement } = step;
    if (statement || (writes && !PRINTS_OR_KEEPS.test(sql)) || reachesUserCode(step, this.#setting.catalog))
      return false;
    const mask = masked(sql);
    if (mask.includes('cursor_json(')) return false;
    const jumps = [...mask.matchAll(/\b(?:exit|continue) ([\w$]+)/g)];
    return jumps.every(([, label = '']) => this.#lastBlocks.has(label)) && (after || /^exit \S+$/.test(sql));
  }

  /** Only a hint: if the callee has changed since, the COMMIT merely costs what it did. */
  #mayCommit({ callee, reach }: CallStep): boolean {
    if (typeof callee !== 'string' || callee.startsWith('rowgate.') || reach !== undefined) return false;
    const { frame, catalog } = this.#setting;
    return callee.startsWith(frame.unit ?? ' ') || mayReach({ yields: false, calls: [callee] }, 'yields', catalog);
  }
}

class Debt {
  readonly #ending: Ending;
  readonly #setting: Setting;
  readonly #owed: string;
  /** The condition on which this routine may end in debt. A handler's own block always may. */
  readonly #isAllowed: string | undefined;

  constructor(ending: Ending, setting: Setting) {
    this.#ending = ending;
    this.#setting = setting;
    this.#owed = setting.frame.declare('owed', BOOLEAN).sql;
    this.#isAllowed = setting.name && `_handling->>'${ALLOWED}' = ${quoteText(setting.name)}`;
  }

  rewrite(steps: readonly Step[]): Step[] {
    const rewritten = this.#list(steps, false);
    if (!this.#isAllowed) return rewritten;
    // The leave is for this call alone, and not for one that comes back to this routine.
    const withoutLeave = (step: Step): Step =>
      step.kind === 'call' && step.handling === '_handling' ? { ...step, handling: `_handling - '${ALLOWED}'` } : step;
    return [...rewriteSteps(rewritten, withoutLeave), safely(`if ${this.#owed} then _state := '{}'; end if`)];
  }

  #list(steps: readonly Step[], isAttempted: boolean): Step[] {
    const result: Step[] = [];
    for (const [at, step] of steps.entries()) {
      const isLast = this.#ending.lastActs.has(step);
      const mayOwe = allSteps([step]).some((each) => this.#ending.lastActs.has(each));
      if (!mayOwe) result.push(step);
      // The step before a yield announces it.
      else if (isLast)
        result.push(step.kind === 'call' ? this.#allowing(step) : this.#owing([result.pop() as Step, step]));
      else result.push(withLists(step, (inner) => this.#list(inner, isAttempted || step.kind === 'attempt')));
      if (mayOwe && step.kind === 'attempt') result.push(this.#payOnError());
      const rest = steps.slice(at + 1);
      const isExposed = mayOwe && !isAttempted && step.kind !== 'attempt' && this.#ending.idle.has(rest[0] as Step);
      if (isExposed && reachOf(rest) > REACH.nothing) return [...result, ...this.#attempted(rest)];
    }
    return result;
  }

  #owing(commit: readonly Step[]): Step {
    const owe = safely(`${this.#owed} := true`);
    return this.#isAllowed ? { ...when(this.#isAllowed, [owe], commit), settled: true } : owe;
  }

  #allowing(call: CallStep): Step {
    const leave = quoteText(JSON.stringify({ [ALLOWED]: call.callee }));
    const allowing = `coalesce(${call.handling}, '{}') || ${leave}`;
    const handling = this.#isAllowed
      ? `case when ${this.#isAllowed} then ${allowing} else ${call.handling} end`
      : allowing;
    return { ...call, handling, owed: this.#owed };
  }

  #payOnError(): Step {
    const { frame } = this.#setting;
    const held = frame.declare('held', { kind: 'other', postgres: 'jsonb' }).sql;
    return when(`${this.#owed} and _error is not null`, [
      safely(`${this.#owed} := false; ${held} := _error; _error := null`),
      ...frame.collect(() => handOver('commit', frame)),
      safely(`_error := ${held}`),
    ]);
  }

  /** Outside any attempt, an exception would take the COMMIT with it. */
  #attempted(steps: readonly Step[]): Step[] {
    return [
      { kind: 'attempt', label: this.#setting.frame.freshName('attempt'), body: this.#list(steps, true) },
      this.#payOnError(),
      when('_error is not null', [{ kind: 'rethrow', error: '_error' }]),
    ];
  }
}
