import { quoteText } from '../../names.ts';
import {
  type CallStep,
  type Decision,
  isQueryLoop,
  MOST_ARGUMENTS,
  mayRaise,
  REACH,
  type Repetition,
  reachOf,
  type Step,
} from './step.ts';

/** Whether a routine can be left and resumed, or else what is waiting for it. */
export type Suspension = 'resumable' | 'statement' | 'trigger';

/** The label to leave with an exception in `_error`. Undefined where PostgreSQL may raise it, undoing all before it. */
type Catcher = string | undefined;

export type NameOf = (call: Pick<CallStep, 'callee' | 'isPlain'>) => string;

const DIAGNOSTICS = {
  _detail: 'pg_exception_detail',
  _hint: 'pg_exception_hint',
  _schema: 'schema_name',
  _table: 'table_name',
  _column: 'column_name',
  _constraint: 'constraint_name',
};

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/**
 * Prints one routine's steps.
 *
 * A PL/pgSQL handler undoes all that its block did. So where an exception may be handled, each write gets a small
 * block of its own, a guard, which turns the exception into a value.
 *
 * A routine is resumed by running it again with `_resume` set to the point that it left from. Until that point is
 * reached, every step that does not lead to it is passed over.
 */
export class StepPrinter {
  /** Variables of the printer's own, which must be declared and saved like the others. */
  readonly decisions: string[] = [];
  points = 0;
  guards = 0;
  readonly #suspension: Suspension;
  readonly #nameOf: NameOf;
  /** How many guards enclose the step being printed. */
  #guarded = 0;
  /** The label of the innermost attempt, which a step can leave with an exception even from inside a guard. */
  #attempt: Catcher;

  constructor(suspension: Suspension, nameOf: NameOf) {
    this.#suspension = suspension;
    this.#nameOf = nameOf;
  }

  get diagnostics(): string[] {
    return this.guards > 0 ? [...Object.keys(DIAGNOSTICS), '_statement'] : [];
  }

  list(steps: readonly Step[], catcher?: Catcher): string[] {
    const resumes = this.#suspension === 'resumable' && reachOf(steps) === REACH.suspends;
    const unlessResuming = (lines: string[]): string[] =>
      resumes ? block('if _resume = 0 then', lines, 'end if;') : lines;
    return runsOf(steps, catcher !== undefined).flatMap((run) => {
      if (Array.isArray(run)) return unlessResuming(this.#run(run, catcher));
      const first = this.points + 1;
      const lines = this.#step(run, catcher);
      if (this.points < first) return unlessResuming(lines);
      return block(`if _resume = 0 or _resume between ${first} and ${this.points} then`, lines, 'end if;');
    });
  }

  /** Steps that share a guard: only the last of them may write. */
  #run(steps: readonly Step[], catcher: Catcher): string[] {
    if (!catcher || !steps.some(mayRaise)) return steps.flatMap((step) => this.#step(step, undefined));
    this.guards++;
    this.#guarded++;
    const lines = steps.flatMap((step) => this.#step(step, undefined));
    this.#guarded--;
    const diagnostics = Object.entries(DIAGNOSTICS).map(([name, item]) => `${name} = ${item}`);
    const handler = [
      `get stacked diagnostics ${diagnostics.join(', ')};`,
      `_error := rowgate.caught(sqlstate, sqlerrm, ${this.diagnostics.join(', ')});`,
      `_statement := null; exit ${catcher};`,
    ];
    return ['begin', ...indent(lines), ...block('exception when others then', handler, 'end;')];
  }

  #step(step: Step, catcher: Catcher): string[] {
    switch (step.kind) {
      case 'code':
        return this.#asStatement(step.statement, [`${step.sql};`]);
      case 'if':
        return this.#decision(step, catcher);
      case 'attempt':
        return this.#attempted(step.label, step.body);
      case 'call':
        return this.#call(step);
      case 'rethrow':
        return [this.#propagate(step.error)];
      case 'yield':
        return this.#yield(step.step);
      default:
        return this.#repetition(step, catcher);
    }
  }

  #attempted(label: string, body: readonly Step[]): string[] {
    const outer = this.#attempt;
    this.#attempt = label;
    const lines = this.list(body, label);
    this.#attempt = outer;
    return block(`<<${label}>> begin`, lines, 'end;');
  }

  #asStatement(statement: string | undefined, lines: string[]): string[] {
    return statement && this.#guarded > 0
      ? [`_statement := ${quoteText(statement)};`, ...lines, '_statement := null;']
      : lines;
  }

  #repetition(step: Repetition, catcher: Catcher): string[] {
    const body = this.list(step.body, catcher);
    if (step.kind === 'scope') return block(`<<${step.label}>> begin`, body, 'end;');
    const { label, head, statement } = step;
    // Between the turns of the body, it is the query that runs.
    const turn =
      statement && this.#guarded > 0
        ? ['_statement := null;', ...body, `_statement := ${quoteText(statement)};`]
        : body;
    return this.#asStatement(statement, block(`<<${label}>> ${head ? `for ${head} ` : ''}loop`, turn, 'end loop;'));
  }

  #decision(step: Decision, catcher: Catcher): string[] {
    const resumes = this.#suspension === 'resumable' && reachOf([step]) === REACH.suspends;
    if (!step.settled && ((catcher && !step.safe) || resumes)) return this.list(this.#settle(step), catcher);
    const arms = step.arms.flatMap(({ condition, body }, index) => [
      `${index === 0 ? 'if' : 'elsif'} ${condition} then`,
      ...indent(this.list(body, catcher)),
    ]);
    const otherwise = step.otherwise.length > 0 ? ['else', ...indent(this.list(step.otherwise, catcher))] : [];
    return [...arms, ...otherwise, 'end if;'];
  }

  /** Makes the choice a step of its own, which can have a guard and is not made again on resuming. */
  #settle({ arms, otherwise, safe = false }: Decision): Step[] {
    const choice = `_choice${this.decisions.length + 1}`;
    this.decisions.push(choice);
    const choose = arms.map(({ condition }, index): Decision['arms'][number] => ({
      condition,
      body: [{ kind: 'code', sql: `${choice} := ${index + 1}`, safe: true }],
    }));
    const chosen = arms.map(({ body }, index) => ({ condition: `${choice} = ${index + 1}`, body }));
    return [
      { kind: 'if', arms: choose, otherwise: [{ kind: 'code', sql: `${choice} := 0`, safe: true }], safe },
      { kind: 'if', arms: chosen, otherwise, settled: true },
    ];
  }

  #call(call: CallStep): string[] {
    const { callee, args, handling, outputs, owed } = call;
    if (call.isPlain) return [`${outputs[0]?.[0].sql} := ${this.#nameOf(call)}(${args.join(', ')});`];
    const captures = typeof callee === 'string' ? [] : callee.captures().map(({ sql }) => sql);
    const suspends = reachOf([call]) === REACH.suspends;
    const resumable = suspends && this.#suspension === 'resumable';
    const given = [...args, ...captures];
    const packed = given.length > MOST_ARGUMENTS ? [`array[${given.map((sql) => `${sql}::text`).join(', ')}]`] : given;
    const passed = [...packed, handling, '_rows', resumable ? '_state' : 'null'];
    const suspend = resumable
      ? `_resume := ${++this.points}; _step := _call._step; _state := _call._state; exit suspend;`
      : this.#refuse('_call._step');
    return [
      `_call := ${this.#nameOf(call)}(${passed.join(', ')});`,
      ...['_rows', ...captures].map((name) => `${name} := _call.${name};`),
      ...(suspends ? [`if _call._step is not null then ${suspend} end if;`] : []),
      ...(resumable ? ['_resume := 0; _state := null;'] : []),
      `if _call._error is not null then ${this.#propagate('_call._error')} end if;`,
      ...(owed ? [`${owed} := _call._state is not null;`] : []),
      ...outputs.map(([variable, output]) => `${variable.sql} := _call.${output};`),
    ];
  }

  #yield(step: string): string[] {
    if (this.#suspension !== 'resumable') return [this.#refuse(step)];
    return [
      `if _resume = 0 then _resume := ${++this.points}; _step := ${step}; exit suspend; end if;`,
      '_resume := 0; _state := null;',
    ];
  }

  #refuse(step: string): string {
    return this.#propagate(`rowgate.refused_step(${step}, ${this.#suspension === 'trigger'})`);
  }

  #propagate(error: string): string {
    return this.#attempt ? `_error := ${error}; exit ${this.#attempt};` : `perform rowgate.raise_again(${error});`;
  }
}

function block(head: string, body: readonly string[], foot: string): string[] {
  return [head, ...indent(body), foot];
}

/** Splits steps into runs that can share a guard, and single steps that must be opened up. */
function runsOf(steps: readonly Step[], guarded: boolean): (Step[] | Step)[] {
  const runs: (Step[] | Step)[] = [];
  let open: Step[] | undefined;
  for (const step of steps) {
    const reach = reachOf([step]);
    const isAtomic = (step.kind === 'code' && !step.safe) || (isQueryLoop(step) && 'writes' in step && step.writes);
    const writes = guarded && reach === REACH.writes;
    if (reach === REACH.suspends || (writes && !isAtomic)) {
      runs.push(step);
      open = undefined;
      continue;
    }
    open ??= [];
    if (open.push(step) === 1) runs.push(open);
    if (writes) open = undefined;
  }
  return runs;
}
