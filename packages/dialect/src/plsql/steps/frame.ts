import type { Mode } from '@rowgate/syntax/plsql';
import type { OracleType } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Variable } from '../scopes/symbols.ts';
import type { Effects, Step } from './step.ts';

/** One PL/pgSQL function in the making: a block, a trigger or a routine, with all the variables of its inner blocks. */
export class Frame {
  readonly parent: Frame | undefined;
  readonly root: Frame;
  /** The stored unit that this is part of, by its prefix. */
  readonly unit: string | undefined;
  readonly parameters: { readonly variable: Variable; readonly mode: Mode }[] = [];
  readonly variables: Variable[] = [];
  /** Cursors that are closed when the routine ends. */
  readonly cursors: Variable[] = [];
  /** The local routines at any depth, on the root. */
  readonly locals: Frame[] = [];
  /** Variables of enclosing routines that this one names itself. */
  readonly borrowed = new Set<Variable>();
  readonly callees = new Set<string | Frame>();
  /** Variables that have taken a LOB from a locked row, on the root. */
  readonly locators = new Set<Variable>();
  /** Whether it has a step for the driver. */
  yields = false;
  autonomous = false;
  /** A function's return value. */
  result: Variable | undefined;
  steps: Step[] = [];
  /** The steps of a second function, which only gives the result or raises. See improve/rules/plain-functions.ts. */
  plainSteps: Step[] | undefined;
  #names = 0;

  constructor(owner?: Frame | string) {
    this.parent = owner instanceof Frame ? owner : undefined;
    this.root = this.parent?.root ?? this;
    this.unit = owner instanceof Frame ? owner.unit : owner;
    if (this.parent) this.root.locals.push(this);
  }

  /** An identifier that is new within the root routine. */
  freshName(stem: string): string {
    const letters = stem.toLowerCase().replace(/^[^a-z]+|\W/g, '');
    return `${letters.slice(0, 40) || 'v'}$${++this.root.#names}`;
  }

  declare(name: string, type: OracleType, readOnly = false): Variable {
    const variable = this.#variable(name, type, readOnly);
    this.variables.push(variable);
    return variable;
  }

  parameter(name: string, type: OracleType, mode: Mode): Variable {
    const variable = this.#variable(name, type, mode === 'in');
    this.parameters.push({ variable, mode });
    return variable;
  }

  #variable(name: string, type: OracleType, readOnly: boolean): Variable {
    return { kind: 'variable', name, type, readOnly, sql: this.freshName(name), frame: this };
  }

  /** The variable's name, for use in this routine. */
  use(variable: Variable): string {
    if (variable.frame !== this) this.borrowed.add(variable);
    return variable.sql;
  }

  /** Works a value out now, for use later. */
  hold(value: Typed, stem = 'value'): Typed {
    if (value.constant !== undefined || value.type.kind === 'null') return value;
    const { sql } = this.declare(stem, value.type);
    this.code(`${sql} := ${value.sql}`);
    return { sql, type: value.type };
  }

  add(step: Step): void {
    if (step.kind === 'call') this.callees.add(step.callee);
    if (step.kind === 'yield') this.yields = true;
    this.steps.push(step);
  }

  code(sql: string, effects: Effects = {}): void {
    this.add({ kind: 'code', sql, ...effects });
  }

  /** Code that cannot fail. */
  safely(sql: string): void {
    this.add({ kind: 'code', sql, safe: true });
  }

  /** The steps that `lower` adds, and its result. They are kept out of the current list. */
  capture<Result>(lower: () => Result): { steps: Step[]; result: Result } {
    const outer = this.steps;
    const steps: Step[] = [];
    this.steps = steps;
    try {
      return { steps, result: lower() };
    } finally {
      this.steps = outer;
    }
  }

  collect(lower: () => void): Step[] {
    return this.capture(lower).steps;
  }

  when(condition: string, lower: () => void): void {
    this.add({ kind: 'if', arms: [{ condition, body: this.collect(lower) }], otherwise: [] });
  }

  loop(lower: (label: string) => void): void {
    const label = this.freshName('loop');
    this.add({ kind: 'loop', label, body: this.collect(() => lower(label)) });
  }

  /** The variables of enclosing routines that a call must pass in and out, for this routine or those that it calls. */
  captures(): Variable[] {
    const reached = new Set<Frame>([this]);
    const needed = new Set<Variable>();
    for (const frame of reached) {
      for (const callee of frame.callees) if (callee instanceof Frame) reached.add(callee);
      for (const variable of frame.borrowed) if (this.#isInside(variable.frame)) needed.add(variable);
    }
    return [...needed];
  }

  #isInside(frame: Frame | undefined): boolean {
    return this.parent !== undefined && (this.parent === frame || this.parent.#isInside(frame));
  }
}
