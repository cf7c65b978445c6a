import type { Call } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import type { Context } from './context.ts';
import { emitExpression } from './expressions.ts';

/** A call's arguments in the order of the parameters. One that `=>` passes over is NULL. */
export function arrangeArguments(call: Call, callee: string, parameters: readonly string[], context: Context): Typed[] {
  const values: (Typed | undefined)[] = [];
  for (const [position, { name, key, value }] of call.args.entries()) {
    if (key) fail('Expected the name of a parameter before =>.', key.at);
    const index = name === undefined ? position : parameters.indexOf(name);
    if (index < 0) fail(`${callee} has no parameter ${name} (PLS-00306).`, value.at);
    if (values[index]) fail(`${callee} is given ${parameters[index]} twice (PLS-00703).`, value.at);
    values[index] = emitExpression(value, context);
  }
  return Array.from(values, (value) => value ?? NULL_VALUE);
}

export function checkArity(
  callee: string,
  [min, max]: readonly [number, number],
  count: number,
  { at }: Pick<Call, 'at'>,
): void {
  if (count >= min && count <= max) return;
  const range = min === max ? min : Number.isFinite(max) ? `${min} to ${max}` : `at least ${min}`;
  fail(`${callee} takes ${range} argument${max === 1 ? '' : 's'}, not ${count} (ORA-00909).`, at);
}
