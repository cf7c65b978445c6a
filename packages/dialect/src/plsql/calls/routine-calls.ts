import type { Argument, Expression, Treatment } from '@rowgate/syntax';
import { Consequence, DialectError, fail, type Place, refuse } from '@rowgate/syntax';
import { noteUse } from '../../catalog/uses.ts';
import { narrowed, stepsUp } from '../../types/hierarchy.ts';
import type { ObjectType, OracleType } from '../../types/oracle-type.ts';
import { typeName } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { isAutonomousRoutine, methodsOf } from '../scopes/stored.ts';
import type { Declarations, Environment, Parameter, Routine, Variable } from '../scopes/symbols.ts';
import { typeOf } from '../scopes/type-names.ts';
import { isTrigger, refuseAutonomous } from '../units/triggers.ts';
import { evaluate, sqlContext, typeOfExpression } from '../values/evaluate.ts';
import { defaultValue, fit } from '../values/fit.ts';
import { assign, assignablePath, raising } from '../values/variables.ts';
import { type Actual, type Match, matchCall } from './arguments.ts';

export function methodOverloads(
  type: OracleType,
  name: string,
  { scope }: Environment,
  at: Place,
): readonly Routine[] | undefined {
  const meaning = methodsOf(type, scope.catalog, at)?.meanings.get(name);
  if (meaning?.kind === 'invalid') throw new Consequence(name, at, meaning.root);
  return meaning?.kind === 'routines' ? meaning.overloads : undefined;
}

/** The methods that `(object AS supertype).name` may mean: the supertype's own, whatever the instance is. */
export function supertypeMethods(
  { operand, type }: Treatment,
  name: string,
  environment: Environment,
  at: Place,
): readonly Routine[] {
  const supertype = typeOf(type, environment.scope);
  if (stepsUp(typeOfExpression(operand, environment), supertype) === undefined)
    fail(`${typeName(supertype)} is not a supertype of this object (PLS-00382).`, at);
  const overloads = methodOverloads(supertype, name, environment, at);
  if (!overloads) fail(`${typeName(supertype)} has no method ${name} (PLS-00302).`, at);
  return overloads.map((routine) => ({ ...routine, dispatcher: undefined }));
}

export function callFunction(
  name: string,
  overloads: readonly Routine[],
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): Typed {
  const functions = overloads.filter(({ returns }) => returns);
  if (functions.length === 0) fail(`${name} is a procedure, and gives no value (PLS-00222).`, at);
  return invokeFunction(matchCall(name, functions, args, environment, at), environment, at);
}

export function invokeFunction(match: Match<Routine>, environment: Environment, at: Place): Typed {
  const { entry, storedEntry, returns, declaration, parameters } = match.overload;
  const type = returns as OracleType;
  if (!environment.sql) {
    const result = environment.frame.declare(declaration.name, type);
    invoke(match, result, environment, at);
    return { sql: result.sql, type };
  }
  if (parameters.some(({ mode }) => mode !== 'in')) {
    fail(`SQL cannot call ${declaration.name}, which has OUT parameters (ORA-06572).`, at);
  }
  if (!entry)
    fail(
      `SQL cannot call ${declaration.name}, which is not public (PLS-00231). Assign its result to a variable first.`,
      at,
    );
  if (isAutonomousRoutine(match.overload, environment.scope.catalog)) {
    refuse(
      `Calling ${declaration.name}, an autonomous function, from SQL`,
      'Assign its result to a variable first',
      at,
    );
  }
  noteUse(match.overload.dispatcher ?? (match.overload.callee as string));
  const values = inputs(match, environment, at).map(({ sql }) => sql);
  const isStored = 'immutable' in environment.sql;
  if (isStored && !declaration.deterministic)
    fail(`Declare ${declaration.name} DETERMINISTIC to use it here (ORA-30553).`, at);
  return { sql: `${isStored ? storedEntry : entry}(${values.join(', ')})`, type };
}

export function callProcedure(
  name: string,
  overloads: readonly Routine[],
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): void {
  const procedures = overloads.filter(({ returns }) => !returns);
  if (procedures.length === 0) fail(`${name} is a function: do something with its value (PLS-00221).`, at);
  invoke(matchCall(name, procedures, args, environment, at), undefined, environment, at);
}

/** What each parameter of a routine or a cursor starts as. */
export function inputs(
  { overload, actuals }: Match<{ readonly parameters: readonly Parameter[]; readonly scope: Declarations }>,
  environment: Environment,
  at: Place,
): Typed[] {
  const declaring = { ...environment, scope: overload.scope };
  const defaults = environment.sql ? { ...declaring, sql: sqlContext(declaring) } : declaring;
  return overload.parameters.map(({ name, type, mode, initial }, index) => {
    const given = mode === 'out' ? undefined : actuals[index];
    const value = given?.value ?? (initial ? defaultOf(name, initial, defaults, at) : defaultValue(type, environment));
    return fit(value, type, given?.expression.at ?? at);
  });
}

/** A default is worked out where it is used, and its own line may be in another script. */
function defaultOf(parameter: string, initial: Expression, environment: Environment, at: Place): Typed {
  try {
    return evaluate(initial, environment);
  } catch (error) {
    if (!(error instanceof DialectError) || error instanceof Consequence) throw error;
    return fail(`In the default of ${parameter}: ${error.message}`, at);
  }
}

function requireSelf(self: Actual | undefined, { frame }: Environment): void {
  if (self) frame.when(`num_nulls(${self.value.sql}) = 1`, () => frame.code(raising(-30625)));
}

/** Literals and variables. A local routine may change its caller's variables, so it gets copies. */
const INERT = /^(?:null::[\w.[\]]+|[\d.]+::numeric|'(?:[^']|'')*'::text)$/;
const VARIABLE = /^\w+\$\d+$/;

/** OUT arguments get their values only if the routine ends without an exception. */
export function invoke(match: Match<Routine>, result: Variable | undefined, environment: Environment, at: Place): void {
  const { frame, handling = '_handling' } = environment;
  const { parameters, declaration } = match.overload;
  const callee = match.overload.dispatcher ?? match.overload.callee;
  if (typeof callee === 'string') noteUse(callee);
  // In a handler it may never be reached, and is refused if it is.
  if (isTrigger(frame) && !environment.handling && isAutonomousRoutine(match.overload, environment.scope.catalog)) {
    refuseAutonomous(at);
  }
  if (declaration.method === 'MEMBER') requireSelf(match.actuals[0], environment);
  const args = inputs(match, environment, at).map((value, index) => {
    const isInert = INERT.test(value.sql) || (typeof callee === 'string' && VARIABLE.test(value.sql));
    return isInert ? value.sql : frame.hold(value, parameters[index]?.name).sql;
  });
  for (const [index, { mode, type }] of parameters.entries()) {
    const isLob = type.kind === 'clob' || type.kind === 'blob';
    if (isLob && mode === 'in out') refuseLocator(declaration.name, match.actuals[index] as Actual, environment);
  }
  const returned = parameters.flatMap(({ name, type, mode }, index) =>
    mode === 'in' ? [] : [{ variable: frame.declare(name, type), index }],
  );
  const outputs = returned.map(({ variable, index }) => [variable, `_out${index + 1}`] as const);
  frame.add({ kind: 'call', callee, args, handling, outputs: result ? [...outputs, [result, '_result']] : outputs });
  for (const { variable, index } of returned) {
    const { expression, value } = match.actuals[index] as Actual;
    // An inherited method gives SELF back as its own type.
    assign(
      expression,
      stepsUp(value.type, variable.type) ? narrowed(variable, value.type as ObjectType) : variable,
      environment,
    );
  }
}

/** On Oracle a LOB from a locked row is a locator, and writing to it changes the row. Here it is a copy. */
export function refuseLocator(name: string, { expression }: Actual, environment: Environment): void {
  const { meaning } = assignablePath(expression, environment);
  if (!environment.frame.root.locators.has(meaning)) return;
  refuse(
    `${name} on a LOB that was read from a locked row`,
    'Build the value in a temporary LOB, then UPDATE the row',
    expression.at,
  );
}
