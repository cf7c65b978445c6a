import type { Place } from '@rowgate/syntax';
import type * as Plsql from '@rowgate/syntax/plsql';
import type { Argument, Composite, Value } from './values.ts';

/** What a name in a script stands for. */
export type Meaning =
  | { readonly is: 'variable'; value: Value }
  | { readonly is: 'type'; readonly definition: Plsql.TypeDefinition }
  | { readonly is: 'cursor'; readonly declaration: Plsql.CursorDeclaration }
  | { readonly is: 'routine'; readonly overloads: Plsql.RoutineDeclaration[]; readonly scope: Scope }
  | { readonly is: 'package'; readonly scope: Scope };

export class Scope {
  readonly own: Map<string, Meaning> = new Map();
  readonly #outer: Scope | undefined;

  constructor(outer?: Scope) {
    this.#outer = outer;
  }

  find(name: string): Meaning | undefined {
    return this.own.get(name) ?? this.#outer?.find(name);
  }

  define(name: string, value: Value): this {
    this.own.set(name, { is: 'variable', value });
    return this;
  }
}

export interface ActualArgument {
  readonly name: string | undefined;
  readonly value: Value;
}

/** A routine of one of Oracle's own packages. */
export interface Supplied {
  /** Whether the import would lack something if a call were missed. */
  readonly defines: boolean;
  call(args: readonly ActualArgument[], at: Place): Value;
}

/** All that a script can reach. Nothing here touches a database. */
export interface Surroundings {
  supplied(parts: readonly string[]): Supplied | undefined;
  /** The rows of one of ORDS's dictionary views. */
  view(name: string): Composite[] | undefined;
  /** The parts of a package, or the procedure or function, that an earlier statement created. */
  stored(name: string): readonly Plsql.Unit[];
  /** Gets the text of an EXECUTE IMMEDIATE, and gives it back as a block if it is one to follow. */
  dynamic(text: string, at: Place): Plsql.Block | undefined;
  note(message: string, at: Place): void;
}

/** What expressions need of the interpreter. */
export interface Machine {
  readonly surroundings: Surroundings;
  /** The meaning of a dotted name's first parts, and the parts that are left. */
  resolve(parts: readonly string[], scope: Scope): [Meaning, rest: readonly string[]] | undefined;
  invoke(routine: Meaning & { is: 'routine' }, args: readonly Argument[], scope: Scope): Value;
  /** Counts work against the script's limit. */
  spend(steps: number): void;
}
