import type { Expression, Fault } from '@rowgate/syntax';
import type { CursorDeclaration, Mode, RoutineDeclaration } from '@rowgate/syntax/plsql';
import type { Catalog } from '../../catalog/catalog.ts';
import type { Context } from '../../sql/context.ts';
import type { OracleType } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { Frame } from '../steps/frame.ts';

export interface Variable {
  readonly kind: 'variable';
  readonly name: string;
  readonly type: OracleType;
  readonly readOnly: boolean;
  /** A local variable's identifier; a package variable's key among the kept state. */
  readonly sql: string;
  /** The routine that holds a local variable. */
  readonly frame?: Frame;
  /** The prefix of the package that holds any other. */
  readonly unit?: string;
  /** A constant's literal value. */
  readonly literal?: Typed | undefined;
}

export interface Parameter {
  readonly name: string;
  readonly type: OracleType;
  readonly mode: Mode;
  readonly initial?: Expression | undefined;
}

export interface Routine {
  readonly declaration: RoutineDeclaration;
  readonly parameters: readonly Parameter[];
  readonly returns?: OracleType | undefined;
  /** Tells it from its overloads. A specification and its body have the same one. */
  readonly signature: string;
  /** The same without SELF and the names, which a method shares with those that override it. */
  readonly profile: string;
  /** Where it was declared, which is where its defaults are worked out. */
  readonly scope: Declarations;
  readonly callee: string | Frame;
  /** For a method of a type that may have subtypes: the function that calls the right one for the instance. */
  readonly dispatcher?: string | undefined;
  /** The function that SQL calls, for one that is public. */
  readonly entry?: string | undefined;
  /** The same for indexes and virtual columns, if it is deterministic. */
  readonly storedEntry?: string | undefined;
  /** As in `Signature`. */
  readonly refusal?: Fault | undefined;
}

export interface Cursor {
  readonly kind: 'cursor';
  readonly declaration: CursorDeclaration;
  readonly parameters: readonly Parameter[];
  readonly scope: Declarations;
  readonly state: Variable;
}

/** `code` is SQLCODE. EXCEPTION_INIT sets it after the declaration. */
export interface Exception {
  readonly kind: 'exception';
  readonly identity: string;
  code: number;
}

export type Meaning =
  | Variable
  | Cursor
  | Exception
  | { readonly kind: 'routines'; readonly overloads: readonly Routine[] }
  | {
      readonly kind: 'type';
      readonly type: OracleType;
      readonly methods?: Declarations | undefined;
      readonly abstract?: boolean | undefined;
    }
  | { readonly kind: 'namespace'; readonly scope: Declarations }
  /** Inside a method, an attribute or a method of SELF. */
  | { readonly kind: 'self' }
  /** Its declaration failed. A member of a stored unit says why, since other code may use it. */
  | { readonly kind: 'invalid'; readonly root?: Fault };

/** The names that one block, routine or package declares. Binds are here too, as `:NAME`. */
export class Declarations {
  readonly meanings = new Map<string, Meaning>();
  readonly parent: Declarations | undefined;
  /** The database as the owner of the code sees it. */
  readonly catalog: Catalog;
  /** What can qualify these names: labels, or the name of the routine or package. */
  readonly names: readonly string[];

  constructor(outer: Declarations | Catalog, names: readonly string[] = []) {
    this.parent = outer instanceof Declarations ? outer : undefined;
    this.catalog = outer instanceof Declarations ? outer.catalog : outer;
    this.names = names;
  }

  find(name: string): Meaning | undefined {
    return this.meanings.get(name) ?? this.parent?.find(name);
  }

  /** What `qualifier.name` means, where the qualifier names an enclosing scope. */
  findQualified(qualifier: string, name: string): Meaning | undefined {
    const own = this.names.includes(qualifier) ? this.meanings.get(name) : undefined;
    if (own || (this.meanings.has(qualifier) && this.meanings.get(qualifier)?.kind !== 'routines')) return own;
    return this.parent?.findQualified(qualifier, name);
  }

  /** A scope with one more name. */
  with(name: string, meaning: Meaning, names: readonly string[] = []): Declarations {
    const inner = new Declarations(this, names);
    inner.meanings.set(name, meaning);
    return inner;
  }
}

export interface LoopTarget {
  readonly names: readonly string[];
  readonly label: string;
}

/** Where a piece of PL/SQL stands. */
export interface Environment {
  readonly scope: Declarations;
  readonly frame: Frame;
  /** Present inside a SQL statement, where routines are called by PostgreSQL and not by steps. */
  readonly sql?: Context | undefined;
  /** Its steps are thrown away. */
  readonly isDetached?: boolean;
  /** The enclosing loops, the innermost last. */
  readonly loops?: readonly LoopTarget[];
  /** The declared cursors that enclosing loops have open, by the name of their state, with the state that each loop uses. */
  readonly looping?: ReadonlyMap<string, Variable>;
  /** The code that goes to each label in reach. */
  readonly labels?: ReadonlyMap<string, string>;
  /** Inside an exception handler, the variable that holds its exception. */
  readonly handling?: string;
  /** The label that RETURN leaves. */
  readonly body?: string;
  readonly routine?: Routine;
}

export function stateOf({ state }: Cursor, { looping }: Environment): Variable {
  return looping?.get(state.sql) ?? state;
}

/** For what adds no steps, or whose steps are not wanted: types, and expressions inside SQL. */
export function detached(scope: Declarations, sql?: Context): Environment {
  return { scope, frame: new Frame(), sql, isDetached: true };
}
