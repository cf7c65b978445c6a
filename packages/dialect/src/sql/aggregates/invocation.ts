import type { Call, OrderItem, Window } from '@rowgate/syntax';
import { NULL_VALUE, type Typed } from '../../types/typed.ts';
import type { Context } from '../context.ts';
import { emitCondition } from '../expressions.ts';
import { emitOver } from './windows.ts';

/** A call of an aggregate or analytic function, with its arguments translated. */
export interface Invocation {
  readonly name: string;
  readonly call: Call;
  readonly args: readonly Typed[];
  readonly window: Window | undefined;
  readonly context: Context;
}

export interface GroupFunction {
  readonly arity: readonly [min: number, max: number];
  /** The optional clauses that it takes, besides OVER. */
  readonly takes?: readonly (keyof Call)[];
  emit(invocation: Invocation): Typed;
}

export type GroupFunctions = Readonly<Record<string, GroupFunction>>;

export function first({ args }: Invocation): Typed {
  return args[0] ?? NULL_VALUE;
}

/** A PostgreSQL aggregate with the call's FILTER and window. */
export function aggregate({ call, window, context }: Invocation, name: string, inside: string, only?: string): string {
  const conditions = [...(call.filter ? [emitCondition(call.filter, context)] : []), ...(only ? [only] : [])];
  const filter = conditions.length > 0 ? ` filter (where ${conditions.join(' and ')})` : '';
  return `${name}(${inside})${filter}${emitOver(window, context)}`;
}

export function withinGroup({ call }: Invocation): readonly OrderItem[] {
  return call.withinGroup ?? [];
}

/** The same value, as the result of a function: no longer a constant or a column. */
export function like(value: Typed, sql: string): Typed {
  const { type, isJson, wide } = value;
  return { sql, type, isJson, wide };
}
