import type { Expression } from '@rowgate/syntax';
import { fail, recovering, refuse } from '@rowgate/syntax';
import type { Declaration, VariableDeclaration } from '@rowgate/syntax/plsql';
import { CURSOR, type OracleType } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { Frame } from '../steps/frame.ts';
import { evaluate } from '../values/evaluate.ts';
import { collectionType } from '../values/generated-types.ts';
import { type Constraints, constrain, isCollection } from '../values/plsql-types.ts';
import { isOwnType, isSparse, mayBecomeSparse } from '../values/sparse-tables.ts';
import { parameterOf, withRoutine } from './declare-routines.ts';
import { USER_DEFINED } from './look-up.ts';
import type { StoredUnit } from './stored.ts';
import { type Declarations, detached, type Meaning, type Variable } from './symbols.ts';
import { definedType, typeOf } from './type-names.ts';

/** What holds the things declared: a routine's frame, or a stored unit. */
export type Holder = Frame | StoredUnit;

/** They guide Oracle's compiler and change no result. An autonomous transaction is the routine's business. */
const HARMLESS_PRAGMAS = new Set(
  'AUTONOMOUS_TRANSACTION COVERAGE DEPRECATE INLINE RESTRICT_REFERENCES SERIALLY_REUSABLE SUPPRESSES_WARNING_6009 UDF'.split(
    ' ',
  ),
);

/** Adds a declaration's name to a scope. It adds no steps: initial values and bodies are left to the caller. */
export function declare(declaration: Declaration, scope: Declarations, holder: Holder): Meaning | undefined {
  const { name, at } = declaration;
  if (declaration.kind === 'refused') throw declaration.error;
  if (declaration.kind === 'pragma') {
    return HARMLESS_PRAGMAS.has(name) ? undefined : refuse(`PRAGMA ${name}`, 'Leave it out', at);
  }
  if (declaration.kind === 'exception-init') {
    const exception = scope.meanings.get(name);
    if (exception?.kind !== 'exception')
      fail(`Declare the exception ${name} before this, in the same block (PLS-00109).`, at);
    exception.code = errorCode(declaration.code, scope);
    return undefined;
  }
  const earlier = scope.meanings.get(name);
  const completes = declaration.kind === 'routine' ? 'routines' : declaration.kind === 'cursor' && 'cursor';
  if (earlier && earlier.kind !== completes && earlier.kind !== 'invalid')
    fail(`${name} is already declared here (PLS-00371).`, at);
  const meaning = meaningOf(declaration, scope, holder);
  scope.meanings.set(name, meaning);
  return meaning;
}

function errorCode(code: Expression, scope: Declarations): number {
  const number = Number(evaluate(code, detached(scope)).constant);
  if (!Number.isInteger(number)) fail('EXCEPTION_INIT takes a whole number, or a constant (PLS-00702).', code.at);
  return number;
}

/** Runs `work` for each declaration. The name of one that fails is marked, so that its uses are not reported too. */
export function eachDeclaration(
  declarations: readonly Declaration[],
  scope: Declarations,
  work: (declaration: Declaration) => void,
): void {
  for (const declaration of declarations) {
    recovering(() => work(declaration));
    const declares = declaration.kind !== 'pragma' && declaration.kind !== 'exception-init';
    if (declares && !scope.meanings.has(declaration.name)) scope.meanings.set(declaration.name, { kind: 'invalid' });
  }
}

function meaningOf(
  declaration: Exclude<Declaration, { kind: 'pragma' | 'exception-init' | 'refused' }>,
  scope: Declarations,
  holder: Holder,
): Meaning {
  const { name } = declaration;
  switch (declaration.kind) {
    case 'variable':
      return declareVariable(declaration, scope, holder);
    case 'type': {
      const { definition } = declaration;
      const type = definedType(name, definition, scope);
      const isOwn = holder instanceof Frame || !holder.isOutline;
      if (isOwn && definition.form === 'collection' && isCollection(type)) mayBecomeSparse(type, definition);
      return { kind: 'type', type };
    }
    case 'exception': {
      const identity = holder instanceof Frame ? localIdentity(declaration, holder) : `${holder.prefix} ${name}`;
      return { kind: 'exception', identity, code: USER_DEFINED };
    }
    case 'cursor': {
      const parameters = declaration.parameters.map((parameter) => parameterOf(parameter, scope));
      return { kind: 'cursor', declaration, parameters, scope, state: variableIn(holder, name, CURSOR, false) };
    }
    default:
      return { kind: 'routines', overloads: withRoutine(declaration, scope, holder) };
  }
}

function localIdentity({ name, at }: Declaration, frame: Frame): string {
  return `${frame.unit ?? 'block'} ${at.line}:${at.column} ${name}`;
}

function variableIn(holder: Holder, name: string, type: OracleType, readOnly: boolean): Variable {
  if (holder instanceof Frame) return holder.declare(name, type, readOnly);
  return { kind: 'variable', name, type, readOnly, sql: `${holder.prefix} ${name}`, unit: holder.prefix };
}

function declareVariable(declaration: VariableDeclaration, scope: Declarations, holder: Holder): Variable {
  const { name, constant, notNull, initial, at } = declaration;
  if ((constant || notNull) && !initial)
    fail(`${name} needs an initial value (PLS-${constant ? '00322' : '00218'}).`, at);
  const named = typeOf(declaration.type, scope);
  const declared = holder instanceof Frame ? inLocalForm(named, declaration, scope) : named;
  const type = notNull ? constrain(declared, { notNull }) : declared;
  const variable = variableIn(holder, name, type, constant);
  const literal = constant && literalOf(declaration, type, scope);
  return literal ? { ...variable, literal } : variable;
}

/** A local variable of another unit's nested table type can have gaps, though that type cannot. */
function inLocalForm(type: OracleType, declaration: VariableDeclaration, { catalog }: Declarations): OracleType {
  if (!isCollection(type) || type.key || type.limit !== undefined || type.sparse || isOwnType(type)) return type;
  if (isSparse(declaration)) return collectionType(type.name, type.element, { sparse: true }, catalog);
  return mayBecomeSparse({ ...type }, declaration);
}

/** A constant that is plainly its literal needs no storage, and a package of those needs no initialization. */
function literalOf({ initial }: VariableDeclaration, type: OracleType, scope: Declarations): Typed | undefined {
  const operand = initial?.kind === 'unary' ? initial.operand : initial;
  if (!initial || operand?.kind !== 'literal') return undefined;
  const value = evaluate(initial, detached(scope));
  const text = value.constant ?? '';
  if (type.kind === 'string' && value.type.kind === 'char') {
    return text.length <= (type.length ?? text.length) ? { ...value, type } : undefined;
  }
  if (type.kind !== 'number' || value.type.kind !== 'number') return undefined;
  const { range } = type as Constraints;
  if (type.precision === undefined && !range) return value;
  const [low, high] = range ?? [-Infinity, Infinity];
  const digits = (type.precision ?? 10) - (type.scale ?? 0);
  const fits = /^-?\d+$/.test(text) && (type.scale ?? 0) >= 0 && text.replace('-', '').length <= digits;
  return fits && Number(text) >= low && Number(text) <= high ? value : undefined;
}
