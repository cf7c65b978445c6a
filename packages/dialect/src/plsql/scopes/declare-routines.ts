import { DialectError, type Fault, fail, type TypeName } from '@rowgate/syntax';
import type { Declaration, ParameterDeclaration, RoutineDeclaration } from '@rowgate/syntax/plsql';
import { qualifiedName } from '../../names.ts';
import type { OracleType } from '../../types/oracle-type.ts';
import { UNKNOWN_TYPE } from '../calls/arguments.ts';
import { digest } from '../digest.ts';
import { Frame } from '../steps/frame.ts';
import { MOST_ARGUMENTS } from '../steps/step.ts';
import { unconstrained, variableType } from '../values/plsql-types.ts';
import type { Holder } from './declare.ts';
import { rootOf } from './members.ts';
import type { Declarations, Parameter, Routine } from './symbols.ts';
import { typeOf } from './type-names.ts';

export function parameterOf({ name, mode, type, initial }: ParameterDeclaration, scope: Declarations): Parameter {
  return { name, mode, initial, type: unconstrained(typeOf(type, scope)) };
}

function signatureOf(
  declaration: RoutineDeclaration,
  scope: Declarations,
  holder: Holder,
): Pick<Routine, 'parameters' | 'returns' | 'signature' | 'profile' | 'refusal'> {
  let refusal: Fault | undefined;
  const unknown: string[] = [];
  const known = (name: TypeName): OracleType => {
    try {
      return unconstrained(typeOf(name, scope));
    } catch (error) {
      if (holder instanceof Frame || !(error instanceof DialectError)) throw error;
      refusal ??= rootOf(error, holder.file);
      unknown.push(name.parts.join('.'));
      return UNKNOWN_TYPE;
    }
  };
  const parameters = declaration.parameters.map(
    ({ name, mode, type, initial }): Parameter => ({ name, mode, initial, type: known(type) }),
  );
  const returns = declaration.returns && known(declaration.returns);
  const self = holder instanceof Frame ? undefined : holder.type;
  if (declaration.method === 'CONSTRUCTOR' && parameters[0]?.name === 'SELF') parameters.shift();
  if (self && declaration.method === 'MEMBER' && parameters[0]?.name !== 'SELF') {
    parameters.unshift({ name: 'SELF', type: self, mode: returns ? 'in' : 'in out' });
  }
  const shape = (type: OracleType): string =>
    `${type.kind} ${'range' in type} ${'name' in type && type.name} ${variableType(type)}`;
  const heading = parameters.map(({ name, mode, type }) => [name, mode, shape(type)]);
  const signature = digest(10, declaration.name, heading, returns && shape(returns), ...unknown);
  const others = parameters.filter(({ name }) => name !== 'SELF');
  const profile = [declaration.method, Boolean(returns), ...others.map(({ type }) => shape(type))].join();
  return { parameters, returns, signature, profile, refusal };
}

function overloadsOf(name: string, scope: Declarations): readonly Routine[] {
  const meaning = scope.meanings.get(name);
  return meaning?.kind === 'routines' ? meaning.overloads : [];
}

export function withRoutine(declaration: RoutineDeclaration, scope: Declarations, holder: Holder): readonly Routine[] {
  const overloads = overloadsOf(declaration.name, scope);
  const heading = signatureOf(declaration, scope, holder);
  if (overloads.some(({ signature }) => signature === heading.signature)) return overloads;
  if (holder instanceof Frame) return [...overloads, { ...heading, declaration, scope, callee: new Frame(holder) }];
  const label = holder.standalone ? holder.name : `${holder.name}.${declaration.name}`;
  const entryName = overloads.length === 0 ? label : `${label}#${overloads.length + 1}`;
  const callable =
    holder.isPublic &&
    !heading.refusal &&
    heading.parameters.length <= MOST_ARGUMENTS &&
    heading.returns &&
    heading.parameters.every(({ mode }) => mode === 'in');
  const entry = callable ? qualifiedName({ schema: holder.schema, name: entryName }) : undefined;
  const storedEntry =
    entry && declaration.deterministic ? qualifiedName({ schema: holder.schema, name: `!${entryName}` }) : undefined;
  const named = (signature: string): string => `${holder.prefix}${signature.toUpperCase()} ${label.toUpperCase()}`;
  const dispatches = declaration.method === 'MEMBER' && holder.type?.kind === 'object' && holder.type.open;
  const dispatcher = dispatches ? named(digest(10, heading.signature)) : undefined;
  const callee = named(heading.signature);
  return [...overloads, { ...heading, declaration, scope, callee, dispatcher, entry, storedEntry }];
}

export function routinesIn(scope: Declarations): Routine[] {
  return [...scope.meanings.keys()].flatMap((name) => overloadsOf(name, scope));
}

/** The routine that a declaration made or completed, unless its name has become invalid. */
export function routineOf(declaration: RoutineDeclaration, scope: Declarations, holder: Holder): Routine | undefined {
  const { signature } = signatureOf(declaration, scope, holder);
  return overloadsOf(declaration.name, scope).find((routine) => routine.signature === signature);
}

/** Fails unless every routine that the scope declares is among those with a body. */
export function requireBodies(scope: Declarations, defined: ReadonlySet<Routine>): void {
  for (const name of scope.meanings.keys()) {
    const missing = overloadsOf(name, scope).find((routine) => !defined.has(routine));
    if (missing) lacksBody(name, missing.declaration.at);
  }
}

export function lacksBody(name: string, at: Declaration['at']): never {
  return fail(`${name} is declared, but has no body with the same parameters (PLS-00323).`, at);
}
