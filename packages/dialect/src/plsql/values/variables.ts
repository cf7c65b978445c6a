import type { Expression } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { noteUse } from '../../catalog/uses.ts';
import { quoteName, quoteText } from '../../names.ts';
import { type OracleType, typeName } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import type { Environment, Variable } from '../scopes/symbols.ts';
import { codeName } from '../steps/print-function.ts';
import { elementTarget } from './collections.ts';
import { typeOfExpression } from './evaluate.ts';
import { fieldValue, fit } from './fit.ts';
import { isPaged, pagedTarget } from './paged-collections.ts';
import { type Path, pathOf, type Selector, takeArguments } from './paths.ts';
import { type Constraints, isCollection, isRecord, variableType } from './plsql-types.ts';

/** A part of a variable: its value, and how an assignment names it. */
export interface Target extends Typed {
  readonly path: string;
}

/** The function that gives a package's variables their initial values, and runs its BEGIN section. */
export function setUpName(unit: string): string {
  return `${unit}SET_UP`;
}

/** The function that gives a package's kept value, after setting the package up if this request has not yet done so. */
export function stateReader(unit: string): string {
  noteUse(setUpName(unit));
  return codeName(`${unit}STATE`);
}

export function readVariable(variable: Variable, environment: Environment): Typed {
  const { frame, isDetached } = environment;
  const { type, unit, sql, literal } = variable;
  if (literal) return literal;
  if (unit === undefined) {
    const { range, whole } = type as Constraints;
    // As an integer it can be looked up in the index of one of PostgreSQL's own integer columns.
    const native = range || whole ? { native: { sql: `${sql}::bigint`, type: 'integer' } } : {};
    return { sql: frame.use(variable), type, ...native };
  }
  const reader = isDetached ? stateReader(unit) : 'rowgate.kept';
  if (!isDetached) setUp(variable, environment);
  const kept = `${reader}(${quoteText(sql)})`;
  const text = isPaged(variable) ? `rowgate.kept_whole(${quoteText(sql)}, ${kept})` : kept;
  const value = { sql: `${text}::${variableType(type)}`, type };
  // A statement, and a cursor for as long as it is open, sees the value that the variable had at its start.
  return environment.sql && !isDetached ? frame.hold(value, variable.name) : value;
}

/** A step of its own, so that no later failure undoes it. A package's own routines have taken it already. */
export function setUp({ unit }: Variable, { frame }: Environment): void {
  if (unit !== undefined && unit !== frame.unit) frame.code(`perform ${stateReader(unit)}(null)`, { writes: true });
}

/** `sql` is of the variable's type and within its constraints. */
export function writeVariable(variable: Variable, sql: string, environment: Environment): void {
  const { frame } = environment;
  const { unit, type } = variable;
  if (unit === undefined) {
    frame.code(`${frame.use(variable)} := ${sql}`);
    return;
  }
  setUp(variable, environment);
  const args = `${quoteText(variable.sql)}, (${sql})::${variableType(type)}`;
  const keep = isPaged(variable) ? `keep_whole(${args}, ${Boolean(variable.type.key)})` : `keep(${args}::text)`;
  frame.code(`perform rowgate.${keep}`, { writes: true });
}

export function assignablePath(target: Expression, { scope }: Environment): Path & { readonly meaning: Variable } {
  const path = pathOf(target, scope);
  if (!path && target.kind === 'name') fail(`${target.parts.join('.')} is not declared (PLS-00201).`, target.at);
  if (path?.meaning.kind !== 'variable') fail('Only a variable can take a value (PLS-00363).', target.at);
  if (path.meaning.readOnly) fail(`${path.name} is read-only: it cannot take a value (PLS-00363).`, target.at);
  return { ...path, meaning: path.meaning };
}

export function targetType(target: Expression, environment: Environment): OracleType {
  assignablePath(target, environment);
  return typeOfExpression(target, environment);
}

export function assign(target: Expression, value: Typed, environment: Environment): void {
  const path = assignablePath(target, environment);
  const fitted = fit(value, targetType(target, environment), target.at);
  if (path.selectors.length === 0) {
    writeVariable(path.meaning, fitted.sql, environment);
    return;
  }
  // Naming an element of an associative array makes it, and the value must not see that.
  const { sql } = path.selectors.some(({ kind }) => kind === 'call') ? environment.frame.hold(fitted) : fitted;
  modify(path, environment, (part) => environment.frame.code(`${part.path} := ${sql}`));
}

/** Lets `change` add steps that change a part of a variable in place. */
export function modify(
  { meaning, selectors, at }: Path & { readonly meaning: Variable },
  environment: Environment,
  change: (target: Target) => void,
): void {
  const [args, rest] = takeArguments(selectors);
  if (isPaged(meaning) && args) {
    setUp(meaning, environment);
    const [element, putBack] = pagedTarget(meaning, { args, environment, at });
    change(partOf(element, rest, environment, at));
    environment.frame.code(putBack, { writes: true });
    return;
  }
  const current = readVariable(meaning, environment);
  const whole = meaning.unit === undefined ? current : environment.frame.hold(current, meaning.name);
  change(partOf({ ...whole, path: whole.sql }, selectors, environment, at));
  if (meaning.unit !== undefined) writeVariable(meaning, whole.sql, environment);
}

function partOf(whole: Target, selectors: readonly Selector[], environment: Environment, at: Place): Target {
  let target = whole;
  for (const selector of selectors) {
    if (selector.kind === 'call' && isCollection(target.type)) {
      target = elementTarget(target, target.type, selector.args, environment, at);
    } else target = fieldTarget(target, selector.kind === 'member' ? selector.name : '', environment, at);
  }
  return target;
}

function fieldTarget(target: Target, name: string, { frame }: Environment, at: Place): Target {
  const { type } = target;
  const field = type.kind === 'object' && type.fields.find((each) => each.name === name);
  if (!field) fail(`This part of ${typeName(type)} cannot take a value (PLS-00363).`, at);
  if (!isRecord(type)) frame.when(`${target.sql} is not distinct from null`, () => frame.code(raising(-6530)));
  return { ...fieldValue(target, field), path: `${target.path}.${quoteName(name)}` };
}

/** Code that raises one of Oracle's errors by its SQLCODE. */
export function raising(code: number, identity = ''): string {
  return `perform rowgate.raise_named(${code}, ${quoteText(identity)})`;
}
