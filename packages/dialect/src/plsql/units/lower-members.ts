import type { Fault } from '@rowgate/syntax';
import type { Declaration, RoutineDeclaration } from '@rowgate/syntax/plsql';
import { quoteText } from '../../names.ts';
import type { Lowered } from '../phases.ts';
import { declare } from '../scopes/declare.ts';
import { lacksBody, routineOf, routinesIn } from '../scopes/declare-routines.ts';
import { declareMember } from '../scopes/members.ts';
import type { ParsedUnit, StoredUnit } from '../scopes/stored.ts';
import { withInherited } from '../scopes/stored.ts';
import { Declarations, type Routine } from '../scopes/symbols.ts';
import { declareAndInitialize } from '../statements/blocks.ts';
import { lowerBody, lowerRoutine } from '../statements/routines.ts';
import { Frame } from '../steps/frame.ts';
import type { Step } from '../steps/step.ts';
import { setUpName, stateReader } from '../values/variables.ts';
import { type Compiled, reachFrom } from './compile-unit.ts';
import { lowerDispatcher } from './dispatch.ts';
import { entryFunctions, SET_UP_SHELL, stateFunctions } from './entries.ts';
import { Ledger, refusing, type Subject } from './findings.ts';

/** A package, a type's methods or a lone routine. Each member is lowered on its own, so that a fault costs only that. */
export function lowerMembers(
  holder: StoredUnit,
  specification: ParsedUnit,
  body: ParsedUnit | undefined,
  outline: Declarations,
): Lowered<Compiled> {
  const members = new Members(holder);
  const { ledger, frames } = members;
  members.declare(specification, holder, outline);
  const unusable = invalidVariables(specification, outline);
  const scope = new Declarations(outline.parent as Declarations, outline.names);
  for (const [name, meaning] of outline.meanings) scope.meanings.set(name, meaning);
  const owner = body ? { ...holder, isPublic: false, file: body.file } : holder;
  if (body) members.declare(body, owner, scope);
  const lost = members.initialize(body ?? specification, owner, scope);
  for (const declaration of (body ?? specification).declarations) members.define(declaration, owner, scope);
  for (const routine of new Set([...routinesIn(outline), ...routinesIn(scope)])) {
    if (routine.refusal || frames.has(routine)) continue;
    if (routine.declaration.abstract) members.leaveToSubtypes(routine, scope);
    else if (body) members.refuseUndefined(routine, body, owner, scope, lost);
    else members.awaitBody(routine, scope);
  }
  for (const routine of routinesIn(outline))
    if (routine.dispatcher && !routine.refusal) members.dispatch(routine, scope);

  const isPackage = specification.kind === 'package';
  const routines = [...frames].map(([{ callee }, frame]) => ({ frame, name: callee as string }));
  const setUp = { frame: members.setUp, name: setUpName(holder.prefix), shell: SET_UP_SHELL };
  return {
    program: isPackage ? [...routines, setUp] : routines,
    finish: (functions) => ({
      sql: [
        ...functions.map(({ sql }) => sql),
        ...(isPackage ? stateFunctions(holder, scope) : []),
        ...entryFunctions(holder, outline),
      ],
      routines: Object.fromEntries(routines.map(({ name, frame }) => [name, reachFrom(frame)])),
      faults: ledger.faults,
      links: ledger.links,
      unusable,
    }),
  };
}

function invalidVariables({ declarations }: ParsedUnit, outline: Declarations): Compiled['unusable'] {
  const entries = declarations.flatMap(({ kind, name }) => {
    const meaning = outline.meanings.get(name);
    return kind === 'variable' && meaning?.kind === 'invalid' && meaning.root ? [[name, meaning.root] as const] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

function subjectOf(name: string, { name: unit, standalone, isPublic, file }: StoredUnit, node?: string): Subject {
  const routine = standalone || name === '' ? unit : `${unit}.${name}`;
  return { routine, node, file, part: isPublic ? 'specification' : 'body' };
}

class Members {
  readonly ledger = new Ledger();
  readonly frames = new Map<Routine, Frame>();
  /** Gives the package's variables their initial values, and runs its BEGIN section. */
  setUp: Frame;
  readonly #holder: StoredUnit;

  constructor(holder: StoredUnit) {
    this.#holder = holder;
    this.setUp = new Frame(holder.prefix);
    this.ledger.link(setUpName(holder.prefix), []);
  }

  declare({ declarations }: ParsedUnit, holder: StoredUnit, scope: Declarations): void {
    const { ledger, setUp } = this;
    for (const declaration of declarations) {
      const subject = subjectOf(declaration.kind === 'pragma' ? '' : declaration.name, holder);
      let steps: Step[] = [];
      const work = (): void => {
        if (declaration.kind !== 'variable') declare(declaration, scope, holder);
        else steps = setUp.collect(() => declareAndInitialize(declaration, { scope, frame: setUp }, holder));
      };
      const declaring = () => declareMember(declaration, scope, holder.file, work);
      if (!ledger.attempt(subject, declaring, setUpName(holder.prefix))) setUp.steps.push(...steps);
      const routine = declaration.kind === 'routine' ? routineOf(declaration, scope, holder) : undefined;
      if (routine?.refusal && routine.declaration === declaration) ledger.add(subject, routine.refusal, 'refusal');
    }
  }

  /** The BEGIN section may check or set anything, so nothing of the package runs without it. Gives its fault. */
  initialize({ initialization, unreadable }: ParsedUnit, holder: StoredUnit, scope: Declarations): Fault | undefined {
    const subject = subjectOf('', holder, setUpName(holder.prefix));
    const fault = this.ledger.translate(subject, () => {
      if (unreadable) throw unreadable;
      if (initialization) lowerBody(initialization, { scope: new Declarations(scope), frame: this.setUp });
    });
    if (!fault) return undefined;
    this.setUp = new Frame(holder.prefix);
    this.setUp.code(refusing(subject.routine, fault), { writes: true });
    return fault;
  }

  define(declaration: Declaration, holder: StoredUnit, scope: Declarations): void {
    if (declaration.kind !== 'routine' || !declaration.block) return;
    const routine = routineOf(declaration, scope, holder);
    if (!routine || routine.refusal) return;
    const subject = subjectOf(declaration.name, holder, routine.callee as string);
    const frame = new Frame(holder.prefix);
    const fault = this.ledger.translate(subject, () => {
      const prologue = this.setUp.steps.length > 0 ? `perform ${stateReader(holder.prefix)}(null)` : undefined;
      lowerRoutine({ ...routine, declaration }, frame, withSelf(declaration, holder, scope), prologue);
    });
    if (fault) this.#standIn(routine, scope, refusing(subject.routine, fault));
    else this.frames.set(routine, frame);
  }

  /** A routine that the body lacks, or whose heading there could not be read. `lost` is the fault of the whole body. */
  refuseUndefined(routine: Routine, body: ParsedUnit, holder: StoredUnit, scope: Declarations, lost?: Fault): void {
    const { name } = routine.declaration;
    const subject = subjectOf(name, holder, routine.callee as string);
    const meaning = scope.meanings.get(name);
    const root = meaning?.kind === 'invalid' ? meaning.root : body.unreadable && lost;
    if (root) this.ledger.add(subject, root, 'consequence');
    const fault = root ?? (this.ledger.translate(subject, () => lacksBody(name, body.at)) as Fault);
    this.#standIn(routine, scope, refusing(subject.routine, fault));
  }

  /** Until its body has been created, a routine raises what it does on Oracle. */
  awaitBody(routine: Routine, scope: Declarations): void {
    const { name, file } = this.#holder;
    const { at } = routine.declaration;
    const subject = subjectOf(routine.declaration.name, this.#holder, routine.callee as string);
    this.ledger.add(subject, { ...at, file, message: `${name} has no body (ORA-04067).` }, 'absence');
    const message = `PL/SQL: could not find program unit being called: the body of ${name}`;
    this.#standIn(routine, scope, `perform rowgate.raise_error(6508, ${quoteText(message)})`);
  }

  /** No instance has a NOT INSTANTIABLE method, so only a call of the supertype's own gets here. */
  leaveToSubtypes(routine: Routine, scope: Declarations): void {
    const message = `${routine.declaration.name} is NOT INSTANTIABLE`;
    this.#standIn(routine, scope, `perform rowgate.raise_error(6508, ${quoteText(message)})`);
  }

  dispatch(routine: Routine, scope: Declarations): void {
    const dispatcher = { ...routine, callee: routine.dispatcher as string };
    const subject = subjectOf(routine.declaration.name, this.#holder, dispatcher.callee);
    const frame = new Frame(this.#holder.prefix);
    const fault = this.ledger.translate(subject, () => lowerDispatcher(routine, frame, scope.catalog));
    if (fault) this.#standIn(dispatcher, scope, refusing(subject.routine, fault));
    else this.frames.set(dispatcher, frame);
  }

  /** A function that callers cannot tell from the routine's own, and that only runs `failure`. */
  #standIn(routine: Routine, scope: Declarations, failure: string): void {
    const { declaration, callee } = routine;
    const block = { kind: 'block', at: declaration.at, declarations: [], body: [], handlers: [] } as const;
    const frame = new Frame(this.#holder.prefix);
    const bare = { ...declaration, block, pipelined: false, method: undefined };
    lowerRoutine({ ...routine, declaration: bare }, frame, scope, failure);
    this.frames.set(routine, frame);
    this.ledger.link(callee as string, []);
  }
}

/** In a method, the attributes and the other methods of SELF need no qualifier. */
function withSelf({ method, at }: RoutineDeclaration, { type }: StoredUnit, own: Declarations): Declarations {
  if (type?.kind !== 'object') return own;
  const scope = withInherited(own, type, own.catalog, at);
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
