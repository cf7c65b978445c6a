import type { Argument, Expression } from '@rowgate/syntax';
import { Consequence, fail, type Place } from '@rowgate/syntax';
import { type ObjectType, typeName } from '../../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../../types/typed.ts';
import type { Declarations, Environment, Meaning, Routine } from '../scopes/symbols.ts';
import { elementTarget, wrap } from '../values/collections.ts';
import { evaluateAs } from '../values/evaluate.ts';
import { compose, defaultFields } from '../values/fit.ts';
import { type Collection, isCollection, isRecord, variableType } from '../values/plsql-types.ts';
import { matchCall, type Signature } from './arguments.ts';
import { invokeFunction } from './routine-calls.ts';

/** `type(arguments)` */
export function construct(
  { type, methods, abstract }: Extract<Meaning, { kind: 'type' }>,
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): Typed {
  if (isCollection(type)) return constructCollection(type, args, environment, at);
  if (type.kind !== 'object') fail(`${typeName(type)} has no constructor (PLS-00222).`, at);
  if (abstract) fail(`${type.name} is NOT INSTANTIABLE: make one of its subtypes (PLS-00713).`, at);
  return constructObject(type, methods, args, environment, at);
}

function constructCollection(type: Collection, args: readonly Argument[], environment: Environment, at: Place): Typed {
  if (args.some(isKeyed)) return constructByKeys(type, args, environment, at);
  if (type.key && type.key.kind !== 'number' && args.length > 0) fail(`Give each element of ${type.name} its key.`, at);
  if (args.length > (type.limit ?? args.length))
    fail(`${type.name} holds only ${type.limit} elements (ORA-06532).`, at);
  const elements = args.map(({ value }, index) =>
    wrap(evaluateAs(value, type.element, environment).sql, String(index + 1), type),
  );
  return { sql: `(array[${elements.join(', ')}]::${variableType(type)})`, type };
}

function isKeyed(argument: Argument): boolean {
  return argument.name !== undefined || 'key' in argument;
}

/** `type(key => element, ...)` is a series of assignments. */
function constructByKeys(type: Collection, args: readonly Argument[], environment: Environment, at: Place): Typed {
  if (!type.key || environment.sql || !args.every(isKeyed))
    fail(`Give the elements of ${type.name} in order, without keys.`, at);
  const { frame } = environment;
  const { sql } = frame.declare('built', type);
  frame.safely(`${sql} := null`);
  for (const argument of args) {
    const key = ('key' in argument ? argument.key : { kind: 'name', at, parts: [argument.name] }) as Expression;
    const element = frame.hold(evaluateAs(argument.value, type.element, environment));
    const { path } = elementTarget({ sql, type, path: sql }, type, [{ value: key }], environment, at);
    frame.code(`${path} := ${element.sql}`);
  }
  return { sql, type };
}

/** The user's constructors come before the one that takes the attributes. A record's fields are all optional. */
function constructObject(
  type: ObjectType,
  methods: Declarations | undefined,
  args: readonly Argument[],
  environment: Environment,
  at: Place,
): Typed {
  const own = methods?.meanings.get(type.name);
  if (own?.kind === 'invalid') throw new Consequence(type.name, at, own.root);
  const byAttributes = { parameters: type.fields.map((field) => ({ ...field, default: isRecord(type) || undefined })) };
  const overloads: (Routine | Signature)[] = [...(own?.kind === 'routines' ? own.overloads : []), byAttributes];
  const { overload, actuals } = matchCall(type.name, overloads, args, environment, at);
  if ('callee' in overload) return invokeFunction({ overload, actuals }, environment, at);
  const defaults = actuals.includes(undefined) ? defaultFields(type, environment) : [];
  const values = actuals.map((actual, index) => actual?.value ?? defaults[index] ?? NULL_VALUE);
  return compose(type, values, at);
}
