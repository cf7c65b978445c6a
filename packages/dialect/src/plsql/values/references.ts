import type { Argument, Expression } from '@rowgate/syntax';
import { fail, isTreatment, type Place } from '@rowgate/syntax';
import { SUPPLIER } from '../../catalog/catalog.ts';
import type { Context } from '../../sql/context.ts';
import { CLOB, typeName } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { builtInValue } from '../calls/built-ins.ts';
import { construct } from '../calls/constructors.ts';
import { callFunction, methodOverloads, supertypeMethods } from '../calls/routine-calls.ts';
import { Declarations, detached, type Environment, stateOf } from '../scopes/symbols.ts';
import { cursorAttribute } from '../statements/cursors.ts';
import { collectionFunction } from './collection-methods.ts';
import { asList, elementOf } from './collections.ts';
import { contextFor, evaluate } from './evaluate.ts';
import { fieldValue } from './fit.ts';
import { standIn, standInValue } from './operators.ts';
import { isPaged, type PagedVariable, pagedElement, pagedFunction } from './paged-collections.ts';
import { type Path, pathOf, placedAt, type Selector, takeArguments, unchain } from './paths.ts';
import { isCollection } from './plsql-types.ts';
import { readVariable, setUp } from './variables.ts';

/** The `resolve` hook for SQL outside PL/SQL, which can call stored functions, constructors and methods. */
export function resolveStored(expression: Expression, context: Context): Typed | undefined {
  return resolveReference(expression, detached(new Declarations(context.catalog), context));
}

/** The value of a name, and of what is selected from it. Undefined leaves the expression to the SQL emitter. */
export function resolveReference(expression: Expression, environment: Environment): Typed | undefined {
  const known = standInValue(expression);
  if (known) return known;
  if (expression.kind === 'call' && (expression.over || expression.star || expression.distinct)) return undefined;
  const path = pathOf(expression, environment.scope);
  if (!path) return builtInValue(expression, environment) ?? selectFromTreated(expression, environment);
  const start = startOf(path, environment);
  const value = start && selectAll(start[0], start[1], environment, path.at, path);
  return value && environment.sql ? forSql(value) : value;
}

/** `TREAT(object AS type).member` and `(object AS supertype).method`, whose calls are steps outside SQL. */
function selectFromTreated(expression: Expression, environment: Environment): Typed | undefined {
  const { root, selectors } = unchain(expression);
  const [first, ...others] = selectors;
  const { at } = root;
  if (environment.sql || first?.kind !== 'member') return undefined;
  if (isTreatment(root, 'TREAT')) return selectAll(evaluate(root, environment), selectors, environment, at);
  if (!isTreatment(root, 'AS')) return undefined;
  const [args = [], rest] = takeArguments(others);
  const overloads = supertypeMethods(root.data, first.name, environment, at);
  const result = callFunction(first.name, overloads, [{ value: root.data.operand }, ...args], environment, at);
  return selectAll(result, rest, environment, at);
}

/** SQL takes a collection as a plain array, and a cursor as its rows. */
function forSql(value: Typed): Typed {
  if (value.type.kind === 'cursor')
    return { sql: `rowgate.cursor_json(${value.sql}, false)`, type: CLOB, isJson: true };
  return isCollection(value.type) ? asList(value, value.type) : value;
}

function startOf(
  { meaning, selectors, name, at }: Path,
  environment: Environment,
): [Typed, readonly Selector[]] | undefined {
  const [args, rest] = takeArguments(selectors);
  if (meaning.kind === 'variable') {
    // A variable may have the name of a built-in function, as `length` and `count` often do.
    if (args && !isCollection(meaning.type)) return undefined;
    // A SQL statement holds the whole value that the variable had at its start.
    const isByPart = isPaged(meaning) && !environment.sql && !environment.isDetached;
    return (
      (isByPart && pagedStart(meaning, selectors, environment, at)) || [readVariable(meaning, environment), selectors]
    );
  }
  if (meaning.kind === 'cursor' && selectors[0]?.kind === 'attribute')
    return [readVariable(stateOf(meaning, environment), environment), selectors];
  if (meaning.kind === 'routines') return [callFunction(name, meaning.overloads, args ?? [], environment, at), rest];
  if (meaning.kind === 'type' && args) return [construct(meaning, args, environment, at), rest];
  // The whole name, which a supplied package lacks, is refused further up.
  if (meaning.kind === 'namespace' && meaning.scope.catalog.defaultSchema === SUPPLIER) return undefined;
  return environment.sql ? undefined : fail(`${name} is not a value.`, at);
}

/** An element of a package's collection, or the result of one of its methods. */
function pagedStart(
  variable: PagedVariable,
  selectors: readonly Selector[],
  environment: Environment,
  at: Place,
): [Typed, readonly Selector[]] | undefined {
  const [first] = selectors;
  const method = first?.kind === 'member' ? first.name : undefined;
  const [args = [], rest] = takeArguments(method ? selectors.slice(1) : selectors);
  if (!method && args.length !== 1) return undefined;
  setUp(variable, environment);
  const use = { args, environment, at };
  const value = method ? pagedFunction(variable, method, use) : pagedElement(variable, use);
  return value && [value, rest];
}

/** `path` is the whole that these selectors end, so that a method can change the part that it is called on. */
export function selectAll(
  start: Typed,
  all: readonly Selector[],
  environment: Environment,
  at: Place,
  path?: Path,
): Typed {
  let value = start;
  for (let selectors = all; selectors[0]; ) {
    const [selector, ...rest] = selectors as [Selector, ...Selector[]];
    selectors = rest;
    if (selector.kind === 'call') value = elementOf(value, selector.args, environment, at);
    else if (selector.kind === 'attribute') value = cursorAttribute(value, selector.name, at);
    else {
      const field = value.type.kind === 'object' && value.type.fields.find(({ name }) => name === selector.name);
      const [args, afterArguments] = field ? [undefined, rest] : takeArguments(rest);
      const place = path && { ...path, selectors: path.selectors.slice(0, -rest.length - 1) };
      value = field
        ? fieldValue(value, field)
        : callMethod(value, { name: selector.name, args, at, place }, environment);
      selectors = afterArguments;
    }
  }
  return value;
}

function callMethod(value: Typed, member: Member, environment: Environment): Typed {
  const { name, args, at } = member;
  const own = ownMethod(value, member, environment);
  if (own) return own;
  for (const resolve of environment.scope.catalog.language.memberResolvers) {
    const result = resolve(value, { name, written: name, args, at }, contextFor(environment));
    if (result) return result;
  }
  return fail(`${typeName(value.type)} has no field or method ${name} (PLS-00302).`, at);
}

interface Member {
  readonly name: string;
  readonly args?: readonly Argument[] | undefined;
  readonly at: Place;
  /** Where the object is kept. */
  readonly place?: Path | undefined;
}

function ownMethod(value: Typed, { name, args = [], at, place }: Member, environment: Environment): Typed | undefined {
  if (isCollection(value.type)) return collectionFunction(name, { value, type: value.type, args, environment, at });
  const overloads = methodOverloads(value.type, name, environment, at);
  return (
    overloads &&
    callFunction(name, overloads, [{ value: placedAt(standIn(value, { at }), place) }, ...args], environment, at)
  );
}

/** The `MemberResolver` for methods of values that SQL gave, such as a column of an object type. */
export function storedMethod(value: Typed, member: Member, context: Context): Typed | undefined {
  return ownMethod(value, member, detached(new Declarations(context.catalog), context));
}
