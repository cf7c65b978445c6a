import type { Argument, Expression } from '@rowgate/syntax';
import { fail, isTreatment, type Place, refuse } from '@rowgate/syntax';
import { procedure, type SuppliedProcedure } from '../../functions/procedure.ts';
import { refuseSupplied } from '../../sql/unsupported-packages.ts';
import { typeName } from '../../types/oracle-type.ts';
import type { Environment } from '../scopes/symbols.ts';
import { COLLECTION_PROCEDURES } from '../values/collection-methods.ts';
import { typeOfExpression } from '../values/evaluate.ts';
import { fit } from '../values/fit.ts';
import { changingJson } from '../values/json-parts.ts';
import { isPaged, pagedProcedure } from '../values/paged-collections.ts';
import { flatten, pathOf, takeArguments } from '../values/paths.ts';
import { isCollection } from '../values/plsql-types.ts';
import { assign, assignablePath, modify, setUp } from '../values/variables.ts';
import { type Actual, matchCall } from './arguments.ts';
import { callProcedure, methodOverloads, refuseLocator, supertypeMethods } from './routine-calls.ts';

type Supplied = readonly SuppliedProcedure[];

function standardProcedure(name: string): Supplied | undefined {
  if (name.replace(/^DBMS_STANDARD\./, '') !== 'RAISE_APPLICATION_ERROR') return undefined;
  return [
    procedure('num number, msg string, keeperrorstack boolean = false', 'rowgate.raise_application_error($1, $2)'),
  ];
}

export function lowerCall(call: Expression, environment: Environment): void {
  const { at } = call;
  const path = pathOf(call, environment.scope);
  const [args = [], rest] = takeArguments(path?.selectors ?? flatten(call)?.selectors ?? []);
  if (path?.meaning.kind === 'routines' && rest.length === 0)
    callProcedure(path.name, path.meaning.overloads, args, environment, at);
  else if (path || !flatten(call)) callMethod(call, environment);
  else {
    const name =
      flatten(call)
        ?.parts.join('.')
        .replace(/^SYS\./, '') ?? '';
    const overloads =
      standardProcedure(name) ?? environment.scope.catalog.language.procedures.get(name.replace(/^SYS\./, ''));
    if (/^(?:ORDS_METADATA\.)?(?:ORDS|ORDS_ADMIN|OAUTH)\./.test(name)) {
      refuse(name, 'Make templates of these calls with rowgate import, and leave them out of the script', at);
    }
    if (!overloads) refuseSupplied(name, at);
    if (!overloads || rest.length > 0) fail(`${name} is not a procedure (PLS-00201).`, at);
    callSupplied(name, overloads, args, environment, at);
  }
}

/** `object.name(args)`, taken apart. */
function methodCall(call: Expression): { object: Expression; name: string; args: readonly Argument[] } {
  const [callee, args] = call.kind === 'call' ? [call.callee, call.args] : [call, []];
  if (callee.kind === 'member') return { object: callee.object, name: callee.name, args };
  if (callee.kind !== 'name') fail('This is not a procedure (PLS-00221).', call.at);
  const parts = callee.parts.length > 1 ? callee.parts.slice(0, -1) : ['SELF'];
  return { object: { kind: 'name', at: callee.at, parts }, name: callee.parts.at(-1) ?? '', args };
}

function callMethod(call: Expression, environment: Environment): void {
  const { at } = call;
  const { object, name, args } = methodCall(call);
  if (isTreatment(object, 'AS')) {
    const overloads = supertypeMethods(object.data, name, environment, at);
    callProcedure(name, overloads, [{ value: object.data.operand }, ...args], environment, at);
    return;
  }
  if (flatten(object) && !pathOf(object, environment.scope)) fail(`${name} is not a procedure (PLS-00221).`, at);
  const type = typeOfExpression(object, environment);
  const change = COLLECTION_PROCEDURES[name];
  if (isCollection(type) && change) {
    const path = assignablePath(object, environment);
    const { meaning, selectors } = path;
    const use = { args, environment, at };
    setUp(meaning, environment);
    const paged = isPaged(meaning) && selectors.length === 0 && pagedProcedure(meaning, name, use);
    if (paged) environment.frame.code(paged, { writes: true });
    else modify(path, environment, (value) => environment.frame.code(change({ ...use, value, type })));
    return;
  }
  const withSelf = [{ value: object }, ...args];
  const own = methodOverloads(type, name, environment, at);
  const supplied = environment.scope.catalog.language.changingMethod(type, name);
  if (own) callProcedure(name, own, withSelf, environment, at);
  else if (supplied) {
    const change = (): void => callSupplied(name, supplied, withSelf, environment, at);
    changingJson(assignablePath(object, environment).meaning, environment, change);
  } else fail(`${typeName(type)} has no procedure ${name} (PLS-00302).`, at);
}

function callSupplied(
  name: string,
  overloads: Supplied,
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): void {
  const { frame } = environment;
  const { overload, actuals } = matchCall(name, overloads, args, environment, at);
  if (overload.writesLob) refuseLocator(name, actuals[0] as Actual, environment);
  const values = overload.parameters.map((parameter, index) => {
    const actual = actuals[index];
    return actual ? fit(actual.value, parameter.type, actual.expression.at).sql : (parameter.default ?? 'null');
  });
  const outputs = overload.parameters.flatMap(({ name: stem, type, mode = 'in' }, index) => {
    const actual = actuals[index];
    return mode === 'in' || !actual ? [] : [{ actual, variable: frame.declare(stem, type) }];
  });
  const written = actuals.map((actual) => actual?.expression);
  const sql = overload.emit(values, written);
  const targets = outputs.map(({ variable }) => variable.sql).join(', ');
  const code = [`perform ${sql}`, `${targets} := ${sql}`][outputs.length] ?? `select ${sql} into ${targets}`;
  // Printing and raising leave nothing in the database that a guard could undo.
  frame.code(code, { writes: !/^(?:HTP\.|DBMS_OUTPUT\.PUT_LINE|RAISE_)/.test(name) && outputs.length === 0 });
  for (const { actual, variable } of outputs) assign(actual.expression, variable, environment);
}
