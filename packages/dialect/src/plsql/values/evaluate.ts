import type { Expression } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import type { Context, Host } from '../../sql/context.ts';
import { emitExpression } from '../../sql/expressions.ts';
import { convert } from '../../types/conversions.ts';
import { BOOLEAN, type OracleType } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Environment } from '../scopes/symbols.ts';
import { declaredType } from '../scopes/type-names.ts';
import { currentOf } from '../statements/current-row.ts';
import { NOW, statementClock } from './clock.ts';
import { fit } from './fit.ts';
import { interceptOperator } from './operators.ts';
import { resolveReference } from './references.ts';

function contextOf(environment: Environment, within: (context: Context) => Environment): Context {
  const { scope, frame } = environment;
  const host: Host = {
    bind: (reference, context) =>
      resolveReference(reference, within(context)) ??
      fail(`There is no parameter :${reference.name} here (PLS-00049). Pass the value as an argument.`, reference.at),
    resolve: (expression, context) => resolveReference(expression, within(context)),
    type: (name) => declaredType(name, scope),
    currentOf: (cursor, alias) => currentOf(cursor, alias, environment),
  };
  return { catalog: scope.catalog, host, freshName: (stem) => `"${frame.freshName(stem).replace('$', '#')}"` };
}

/** For a SQL statement, which sees the variables in scope wherever no column has their name. */
export function sqlContext(environment: Environment): Context {
  const context = contextOf(environment, (sql) => ({ ...environment, sql }));
  return environment.isDetached ? context : { ...context, host: { ...context.host, ...statementClock(environment) } };
}

/** The context that an expression here is emitted in. */
export function contextFor(environment: Environment): Context {
  if (environment.sql) return environment.sql;
  const intercept = (expression: Expression): Typed | undefined => interceptOperator(expression, environment);
  const { host, ...context } = contextOf(environment, () => environment);
  return { ...context, host: { ...host, now: () => NOW }, procedural: true, scope: { sources: [], intercept } };
}

/** Outside SQL, calls of the user's functions become steps that come first, and the result reads what they left. */
export function evaluate(expression: Expression, environment: Environment): Typed {
  return emitExpression(expression, contextFor(environment));
}

export function evaluateAs(expression: Expression, type: OracleType, environment: Environment): Typed {
  return fit(evaluate(expression, environment), type, expression.at);
}

export function evaluateCondition(expression: Expression, environment: Environment): string {
  return convert(evaluate(expression, environment), BOOLEAN, expression.at).sql;
}

/** The type of an expression, without its steps. */
export function typeOfExpression(expression: Expression, environment: Environment): OracleType {
  return environment.frame.capture(() => evaluate(expression, environment)).result.type;
}
