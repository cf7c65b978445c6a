import type { Comparison, ComparisonOperator, Expression, Quantified } from '@rowgate/syntax';
import { type Place, refuse } from '@rowgate/syntax';
import { compare } from '../../sql/comparisons.ts';
import { emitComparison } from '../../sql/conditions.ts';
import type { Context } from '../../sql/context.ts';
import { emitQuantified } from '../../sql/subqueries.ts';
import { BOOLEAN, typeName } from '../../types/oracle-type.ts';
import { numberValue, type Typed } from '../../types/typed.ts';
import { callFunction } from '../calls/routine-calls.ts';
import { methodsOf } from '../scopes/stored.ts';
import { Declarations, detached, type Environment, type Routine } from '../scopes/symbols.ts';
import { asList } from './collections.ts';
import { contextFor, evaluate } from './evaluate.ts';
import { standIn } from './operators.ts';
import { isCollection } from './plsql-types.ts';

/** Nested tables compare as multisets, and objects by their MAP or ORDER method. The rest is as in SQL. */
export function comparison(node: Comparison | Quantified, environment: Environment): Typed | undefined {
  const others = node.kind === 'comparison' ? [node.right] : node.among;
  if ('kind' in others) refuse('A subquery outside a SQL statement (PLS-00405)', 'Use SELECT INTO', node.at);
  if (node.left.kind === 'row') return undefined;
  const left = evaluate(node.left, environment);
  if (!isCollection(left.type) && !comparingMethod(left, environment, node.at)) {
    const emit = node.kind === 'comparison' ? emitComparison : emitQuantified;
    return emit({ ...node, left: standIn(left, node.left) } as Comparison & Quantified, contextFor(environment));
  }
  const tests = others.map((other) =>
    compareWholes(node.operator, left, evaluate(other, environment), environment, node.at),
  );
  return {
    sql: `(${tests.join(node.kind === 'quantified' && node.quantifier === 'ALL' ? ' and ' : ' or ')})`,
    type: BOOLEAN,
  };
}

function compareWholes(
  operator: ComparisonOperator,
  left: Typed,
  right: Typed,
  environment: Environment,
  at: Place,
): string {
  const context = contextFor(environment);
  if (right.type.kind === 'null') return 'null::boolean';
  const method = comparingMethod(left, environment, at);
  if (method?.declaration.compares === 'ORDER') {
    return compare(operator, applied(method, [left, right], environment, at), numberValue('0'), context, at);
  }
  const [a, b] = [left, right].map((value) => {
    if (method) return applied(method, [value], environment, at);
    return isCollection(value.type) ? asList(value, value.type) : value;
  }) as [Typed, Typed];
  return method
    ? compare(operator, a, b, context, at)
    : `${operator === '=' ? '' : 'not '}rowgate.same_elements(${a.sql}, ${b.sql})`;
}

function comparingMethod({ type }: Typed, { scope }: Environment, at: Place): Routine | undefined {
  const members = [...(methodsOf(type, scope.catalog, at)?.meanings.values() ?? [])];
  return members
    .flatMap((each) => (each.kind === 'routines' ? each.overloads : []))
    .find(({ declaration }) => declaration.compares);
}

/** The method is not called for a null object. */
function applied(method: Routine, values: readonly Typed[], environment: Environment, at: Place): Typed {
  const { frame } = environment;
  const args = values.map((value): { value: Expression } => ({ value: standIn(value, { at }) }));
  const call = (): Typed => callFunction(method.declaration.name, [method], args, environment, at);
  const known = `num_nulls(${values.map(({ sql }) => sql).join(', ')}) = 0`;
  const { steps, result } = frame.capture(call);
  if (steps.length > 0) frame.when(known, () => frame.steps.push(...steps));
  return { sql: `(case when ${known} then ${result.sql} end)`, type: result.type };
}

/** See `Language`. */
export function orderedValue(value: Typed, context: Context, at: Place): Typed {
  if (value.type.kind !== 'object') return value;
  const environment = detached(new Declarations(context.catalog), context);
  const method = comparingMethod(value, environment, at);
  if (method?.declaration.compares === 'ORDER') {
    refuse(`Comparing ${typeName(value.type)} by its ORDER method in SQL`, 'Give the type a MAP method', at);
  }
  return method ? applied(method, [value], environment, at) : value;
}
