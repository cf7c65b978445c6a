import type * as Plsql from '@rowgate/syntax/plsql';
import { Evaluator } from './evaluator.ts';
import { type Machine, type Meaning, Scope, type Surroundings } from './scope.ts';
import { Statements } from './statements.ts';
import { type Argument, copyOf, nodesIn, ScriptFault, Unknown, type Value } from './values.ts';

const MAX_STEPS = 5_000_000;
const MAX_CALL_DEPTH = 50;
const DEFINING_TEXT = /^\s*create\s|\bords\w*\.(define|create)_/i;

type Routine = Meaning & { is: 'routine' };

/** Follows the PL/SQL of an install script without a database, to find which calls it makes with which arguments. */
export class Interpreter implements Machine {
  readonly surroundings: Surroundings;
  readonly #stored = new Map<readonly Plsql.Unit[], Meaning | undefined>();
  #steps = 0;
  #depth = 0;

  constructor(surroundings: Surroundings) {
    this.surroundings = surroundings;
  }

  /** Throws `ScriptFault`. */
  run(block: Plsql.Block, scope: Scope = new Scope()): Value {
    if (this.#depth >= MAX_CALL_DEPTH) throw new ScriptFault(`Calls nest more than ${MAX_CALL_DEPTH} deep.`);
    this.#depth++;
    try {
      return new Statements(this, scope).block(block)?.value ?? null;
    } finally {
      this.#depth--;
    }
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) throw new ScriptFault(`The script has not ended after ${MAX_STEPS} steps.`);
  }

  declare(declarations: readonly Plsql.Declaration[], scope: Scope): Scope {
    for (const declaration of declarations) {
      const { kind, name } = declaration;
      if (kind === 'variable') {
        scope.define(name, declaration.initial ? copyOf(new Evaluator(this, scope).value(declaration.initial)) : null);
      } else if (kind === 'type') scope.own.set(name, { is: 'type', definition: declaration.definition });
      else if (kind === 'cursor') scope.own.set(name, { is: 'cursor', declaration });
      else if (kind === 'routine' && declaration.block) {
        const earlier = scope.own.get(name);
        const overloads = [...(earlier?.is === 'routine' ? earlier.overloads : []), declaration];
        scope.own.set(name, { is: 'routine', overloads, scope });
      }
    }
    return scope;
  }

  resolve([first = '', ...rest]: readonly string[], scope: Scope): [Meaning, readonly string[]] | undefined {
    const meaning = scope.find(first) ?? this.#storedUnit(first);
    // The first part may be a schema.
    if (!meaning) return rest[0] && this.#storedUnit(rest[0]) ? this.resolve(rest, new Scope()) : undefined;
    if (meaning.is !== 'package') return [meaning, rest];
    const member = meaning.scope.own.get(rest[0] ?? '');
    return member && [member, rest.slice(1)];
  }

  invoke({ overloads, scope: home }: Routine, args: readonly Argument[], caller: Scope): Value {
    const routine = overloads.find((overload) => takes(overload, args));
    if (!routine?.block) return new Unknown(`a call of ${overloads[0]?.name} that fits none of its forms`);
    const outside = new Evaluator(this, caller);
    const scope = new Scope(home);
    const given = routine.parameters.map((parameter, index) => argumentFor(parameter, index, args)?.value);
    for (const [index, { name, initial }] of routine.parameters.entries()) {
      const actual = given[index];
      scope.define(
        name,
        copyOf(actual ? outside.value(actual) : initial ? new Evaluator(this, home).value(initial) : null),
      );
    }
    const result = this.run(routine.block, scope);
    for (const [index, { name, mode }] of routine.parameters.entries()) {
      const [actual, formal] = [given[index], scope.own.get(name)];
      if (mode !== 'in' && actual && formal?.is === 'variable') outside.assign(actual, formal.value);
    }
    return result;
  }

  /** Whether running this code could add to the import. */
  defines(code: unknown, scope: Scope, seen: Set<Meaning> = new Set()): boolean {
    for (const node of nodesIn(code)) {
      this.spend(1);
      if (node.kind === 'literal' && DEFINING_TEXT.test(node.value)) return true;
      if (node.kind !== 'name') continue;
      const [meaning] = this.resolve(node.parts, scope) ?? [];
      if (!meaning && this.surroundings.supplied(node.parts)?.defines) return true;
      if (meaning?.is !== 'routine' || seen.has(meaning)) continue;
      if (this.defines(meaning.overloads, meaning.scope, seen.add(meaning))) return true;
    }
    return false;
  }

  #storedUnit(name: string): Meaning | undefined {
    const units = this.surroundings.stored(name);
    if (units.length === 0 || this.#stored.has(units)) return this.#stored.get(units);
    const scope = new Scope();
    const isPackage = units[0]?.kind.startsWith('package');
    // Known before its declarations are read, which may name it.
    this.#stored.set(units, isPackage ? { is: 'package', scope } : undefined);
    for (const { declarations } of units) this.declare(declarations, scope);
    if (!isPackage) this.#stored.set(units, scope.own.get(name));
    return this.#stored.get(units);
  }
}

function argumentFor(
  { name }: Plsql.ParameterDeclaration,
  index: number,
  args: readonly Argument[],
): Argument | undefined {
  return args.find((argument, position) => (argument.name ? argument.name === name : position === index));
}

function takes({ parameters }: Plsql.RoutineDeclaration, args: readonly Argument[]): boolean {
  const given = parameters.map((parameter, index) => argumentFor(parameter, index, args));
  return (
    given.filter(Boolean).length === args.length && parameters.every(({ initial }, index) => initial || given[index])
  );
}
