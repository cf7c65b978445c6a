import { recovering } from '@rowgate/syntax';
import type { RoutineDeclaration, Unit } from '@rowgate/syntax/plsql';
import type { Catalog } from '../../catalog/catalog.ts';
import { postgresName, quoteText } from '../../names.ts';
import { STRING } from '../../types/oracle-type.ts';
import { textValue } from '../../types/typed.ts';
import { declare, eachDeclaration } from '../scopes/declare.ts';
import { requireBodies, routineOf } from '../scopes/declare-routines.ts';
import { outlineScope, type Reach, type StoredUnit, type UnitData } from '../scopes/stored.ts';
import { Declarations, type Routine } from '../scopes/symbols.ts';
import { declareAndInitialize } from '../statements/blocks.ts';
import { lowerBody, lowerRoutine } from '../statements/routines.ts';
import { Frame } from '../steps/frame.ts';
import { printFunctions, routineShell } from '../steps/print-function.ts';
import { installTypes } from '../values/generated-types.ts';
import { stateReader } from '../values/variables.ts';
import { entryFunctions, stateFunctions } from './entries.ts';
import { compileTrigger } from './triggers.ts';

export interface Compiled {
  /** Can be run again whenever the schema has changed. */
  readonly sql: readonly string[];
  /** What is run only when the unit is created. */
  readonly once?: readonly string[];
  readonly routines: NonNullable<UnitData['routines']>;
}

/** A specification and its body are translated together. A lone routine or a trigger is all specification. */
export function compileUnit(
  holder: StoredUnit,
  specification: Unit,
  body: Unit | undefined,
  catalog: Catalog,
): Compiled {
  const scope = outlineScope(holder, catalog);
  const literal = textValue(holder.name);
  scope.parent?.meanings.set('$$PLSQL_UNIT', {
    kind: 'variable',
    name: '',
    sql: '',
    type: STRING,
    readOnly: true,
    literal,
  });
  const { trigger } = specification;
  const compiled = trigger
    ? compileTrigger(trigger, holder, scope)
    : compileRoutines(holder, specification, body, scope);
  return { ...compiled, sql: [dropRoutines(holder, false), ...installTypes(compiled.sql, catalog), ...compiled.sql] };
}

export function dropRoutines({ prefix }: StoredUnit, entriesToo: boolean): string {
  return `select rowgate.drop_routines(${quoteText(postgresName(prefix))}, ${entriesToo})`;
}

function compileRoutines(
  holder: StoredUnit,
  specification: Unit,
  body: Unit | undefined,
  outline: Declarations,
): Compiled {
  const setUp = new Frame(holder.prefix);
  declareAll(specification, holder, outline, setUp);
  const scope = new Declarations(outline.parent as Declarations, outline.names);
  for (const [name, meaning] of outline.meanings) scope.meanings.set(name, meaning);
  const hidden = { ...holder, isPublic: false };
  if (body) declareAll(body, hidden, scope, setUp);
  if (body?.initialization) lowerBody(body.initialization, { scope: new Declarations(scope), frame: setUp });
  const prologue = setUp.steps.length > 0 ? `perform ${stateReader(holder.prefix)}(null)` : undefined;
  const defined = new Map<Routine, Frame>();
  const hasBodies = body !== undefined || holder.standalone;
  for (const declaration of (body ?? specification).declarations) {
    if (declaration.kind !== 'routine' || (hasBodies && !declaration.block)) continue;
    recovering(() => {
      const routine = routineOf(declaration, scope, hidden);
      const frame = new Frame(holder.prefix);
      defined.set(routine, frame);
      const block = declaration.block ?? {
        kind: 'block',
        at: declaration.at,
        declarations: [],
        body: [],
        handlers: [],
      };
      const first = declaration.block ? prologue : withoutBody(holder);
      lowerRoutine(
        { ...routine, declaration: { ...declaration, block } },
        frame,
        withSelf(declaration, holder, scope),
        first,
      );
    });
  }
  if (hasBodies) requireBodies(scope, new Set(defined.keys()), body?.at);
  const functions = [...defined].flatMap(([{ callee }, frame]) =>
    printFunctions(frame, callee as string, routineShell(frame)),
  );
  const state = specification.kind === 'package' ? stateFunctions(holder, setUp, scope) : [];
  const routines = Object.fromEntries([...defined].map(([{ callee }, frame]) => [callee, reachFrom(frame)]));
  return { sql: [...functions.map(({ sql }) => sql), ...state, ...entryFunctions(holder, outline)], routines };
}

/** What a routine does until its body has been created. */
function withoutBody({ name }: StoredUnit): string {
  return `perform rowgate.raise_error(6508, ${quoteText(`PL/SQL: could not find program unit being called: the body of ${name}`)})`;
}

/** The initial values of a package's variables become steps of `setUp`. */
function declareAll({ declarations }: Unit, holder: StoredUnit, scope: Declarations, setUp: Frame): void {
  eachDeclaration(declarations, scope, (declaration) => {
    if (declaration.kind === 'variable') declareAndInitialize(declaration, { scope, frame: setUp }, holder);
    else declare(declaration, scope, holder);
  });
}

/** In a method, the attributes and the other methods of SELF need no qualifier. */
function withSelf({ method }: RoutineDeclaration, { type }: StoredUnit, scope: Declarations): Declarations {
  if (type?.kind !== 'object') return scope;
  const inner = new Declarations(scope);
  const isOf = (name: string, wanted: string): boolean => {
    const meaning = scope.meanings.get(name);
    return meaning?.kind === 'routines' && meaning.overloads.every(({ declaration }) => declaration.method === wanted);
  };
  const members = [
    ...type.fields.map(({ name }) => name),
    ...[...scope.meanings.keys()].filter((name) => isOf(name, 'MEMBER')),
  ];
  if (method !== 'STATIC') for (const name of members) inner.meanings.set(name, { kind: 'self' });
  inner.meanings.set(type.name, { kind: 'type', type, methods: scope });
  return inner;
}

export function reachFrom(root: Frame): Reach {
  const frames = [root, ...root.locals];
  const calls = frames.flatMap(({ callees }) => [...callees].filter((callee) => typeof callee === 'string'));
  return {
    yields: frames.some(({ yields }) => yields),
    calls: [...new Set(calls)],
    moves: frames.some(({ autonomous }) => autonomous) || calls.includes('rowgate.execute_immediate'),
    ...(root.autonomous && { autonomous: true }),
  };
}
