import type { DialectError, Place } from '../dialect-error.ts';
import type { Change } from '../sql/tree/changes.ts';
import type { Expression, Name, Node, TypeName } from '../sql/tree/expressions.ts';
import type { Into, ObjectName, Query } from '../sql/tree/queries.ts';

export interface Block extends Node<'block'> {
  readonly declarations: readonly Declaration[];
  readonly body: readonly Statement[];
  readonly handlers: readonly ExceptionHandler[];
  readonly labels?: readonly string[];
}

export interface ExceptionHandler {
  /** Empty for OTHERS. */
  readonly exceptions: readonly Name[];
  readonly body: readonly Statement[];
}

/** A variable, a constant, or a field of a record or an object. */
export interface VariableDeclaration extends Node<'variable'> {
  readonly name: string;
  readonly type: TypeName;
  readonly constant: boolean;
  readonly notNull: boolean;
  readonly initial?: Expression | undefined;
}

export type Mode = 'in' | 'out' | 'in out';

export interface ParameterDeclaration extends Node<'parameter'> {
  readonly name: string;
  readonly mode: Mode;
  readonly type: TypeName;
  readonly initial?: Expression | undefined;
}

export interface RoutineDeclaration extends Node<'routine'> {
  readonly name: string;
  readonly parameters: readonly ParameterDeclaration[];
  /** Absent for a procedure. */
  readonly returns?: TypeName | undefined;
  readonly pipelined: boolean;
  readonly deterministic: boolean;
  /** Present in an object type. */
  readonly method?: 'MEMBER' | 'STATIC' | 'CONSTRUCTOR' | undefined;
  /** A method that only subtypes implement. */
  readonly abstract?: boolean;
  /** The method by which objects are compared. */
  readonly compares?: 'MAP' | 'ORDER' | undefined;
  /** Absent in a specification or a forward declaration. */
  readonly block?: Block | undefined;
}

export interface CursorDeclaration extends Node<'cursor'> {
  readonly name: string;
  readonly parameters: readonly ParameterDeclaration[];
  readonly returns?: TypeName | undefined;
  readonly query?: Query | undefined;
}

export interface CollectionDefinition {
  readonly form: 'collection';
  readonly element: TypeName;
  readonly notNull: boolean;
  /** INDEX BY. */
  readonly key?: TypeName | undefined;
  /** A varray's size. */
  readonly limit?: number;
}

export type TypeDefinition =
  | CollectionDefinition
  | { readonly form: 'record'; readonly fields: readonly VariableDeclaration[] }
  | { readonly form: 'ref cursor'; readonly returns?: TypeName | undefined }
  | {
      readonly form: 'subtype';
      readonly base: TypeName;
      readonly range?: Range | undefined;
      readonly notNull: boolean;
    };

export type Range = readonly [low: number, high: number];

/** A statement or a declaration that the parser refused. `name` is what it would have declared. */
export interface Refused extends Node<'refused'> {
  readonly name: string;
  readonly error: DialectError;
}

export type Declaration =
  | Refused
  | VariableDeclaration
  | RoutineDeclaration
  | CursorDeclaration
  | (Node<'type'> & { readonly name: string; readonly definition: TypeDefinition })
  | (Node<'exception'> & { readonly name: string })
  | (Node<'exception-init'> & { readonly name: string; readonly code: Expression })
  | (Node<'pragma'> & { readonly name: string });

export interface Branch {
  readonly when: Expression;
  readonly body: readonly Statement[];
}

/** IF, and CASE: without an ELSE, a CASE that matches nothing is an error. */
export interface Choice extends Node<'if' | 'case'> {
  readonly operand?: Expression | undefined;
  readonly branches: readonly Branch[];
  readonly otherwise?: readonly Statement[] | undefined;
}

export type Iteration =
  | { readonly over: 'nothing' }
  | { readonly over: 'condition'; readonly condition: Expression }
  | {
      readonly over: 'range';
      readonly index: string;
      readonly reverse: boolean;
      readonly low: Expression;
      readonly high: Expression;
      readonly step?: Expression | undefined;
    }
  | {
      readonly over: 'indices' | 'values';
      readonly index: string;
      readonly collection: Expression;
      /** The second variable of PAIRS OF. */
      readonly element?: string;
      /** FORALL's BETWEEN. */
      readonly bounds?: readonly [low: Expression, high: Expression];
    }
  | { readonly over: 'query'; readonly index: string; readonly query: Query }
  | { readonly over: 'cursor'; readonly index: string; readonly cursor: Expression };

export interface Loop extends Node<'loop'> {
  readonly iteration: Iteration;
  readonly body: readonly Statement[];
  readonly labels?: readonly string[];
}

export interface Forall extends Node<'forall'> {
  readonly iteration: Iteration;
  readonly saveExceptions: boolean;
  readonly statement: Statement;
}

export interface UsingArgument {
  readonly mode: Mode;
  readonly value: Expression;
}

export interface ExecuteImmediate extends Node<'execute'> {
  readonly text: Expression;
  readonly into?: Into | undefined;
  readonly using: readonly UsingArgument[];
  readonly returning?: Into | undefined;
}

export interface OpenFor extends Node<'open-for'> {
  readonly cursor: Expression;
  /** A query, or its text. */
  readonly source: Query | Expression;
  readonly using: readonly UsingArgument[];
}

export type Statement = (
  | Block
  | Choice
  | Loop
  | Forall
  | ExecuteImmediate
  | OpenFor
  | Refused
  | Node<'null'>
  | Node<'commit'>
  | (Node<'rollback'> & { readonly savepoint?: string | undefined })
  | (Node<'savepoint'> & { readonly name: string })
  | (Node<'lock'> & { readonly tables: readonly ObjectName[]; readonly mode: string; readonly noWait: boolean })
  | (Node<'assign'> & { readonly target: Expression; readonly value: Expression })
  | (Node<'call'> & { readonly call: Expression })
  | (Node<'exit' | 'continue'> & { readonly loop?: string | undefined; readonly when?: Expression | undefined })
  | (Node<'goto'> & { readonly label: string })
  | (Node<'return'> & { readonly value?: Expression | undefined })
  | (Node<'pipe'> & { readonly value: Expression })
  | (Node<'raise'> & { readonly exception?: Name | undefined })
  | (Node<'select'> & { readonly query: Query })
  | (Node<'change'> & { readonly change: Change })
  | (Node<'open'> & { readonly cursor: Expression })
  | (Node<'close'> & { readonly cursor: Expression })
  | (Node<'fetch'> & { readonly cursor: Expression; readonly into: Into; readonly limit?: Expression | undefined })
) & { readonly labels?: readonly string[] };

/** The statement of one kind. */
export type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

export type UnitKind = 'procedure' | 'function' | 'package' | 'package body' | 'type' | 'type body' | 'trigger';

/** What a trigger does at one point of a statement. */
export interface TriggerSection {
  readonly timing: 'BEFORE' | 'AFTER' | 'INSTEAD OF';
  readonly eachRow: boolean;
  readonly block: Block;
}

export interface TriggerDefinition {
  readonly events: readonly { readonly event: string; readonly columns: readonly string[] }[];
  readonly table: ObjectName;
  /** What REFERENCING calls the two rows. */
  readonly rows: { readonly NEW: string; readonly OLD: string };
  readonly enabled: boolean;
  /** The triggers that fire before it. */
  readonly follows: readonly ObjectName[];
  readonly when?: Expression | undefined;
  /** Only a compound trigger has several. */
  readonly sections: readonly TriggerSection[];
  /** What the sections of a compound trigger share while a statement runs. */
  readonly shared: readonly Declaration[];
}

/** What a CREATE statement holds. */
export interface Unit {
  readonly kind: UnitKind;
  readonly at: Place;
  readonly name: ObjectName;
  /** The members of a package, the methods of a type, or a lone procedure or function. */
  readonly declarations: readonly Declaration[];
  /** A package body's own BEGIN section. */
  readonly initialization?: Block | undefined;
  /** A type is replaced though other types use it. */
  readonly force?: boolean;
  readonly attributes?: readonly VariableDeclaration[];
  /** An object type's supertype. */
  readonly under?: TypeName | undefined;
  /** NOT FINAL: it may have subtypes. */
  readonly open?: boolean;
  /** NOT INSTANTIABLE */
  readonly abstract?: boolean;
  readonly collection?: CollectionDefinition;
  readonly trigger?: TriggerDefinition;
  /** Why nothing after its name could be read. */
  readonly unreadable?: DialectError;
}

export type UnitStatement =
  /** An incomplete type, which only announces its name. */
  | { readonly verb: 'announce'; readonly kind: UnitKind; readonly name: ObjectName }
  | { readonly verb: 'create'; readonly unit: Unit; readonly existing: 'replace' | 'keep' | 'refuse' }
  | {
      readonly verb: 'drop';
      readonly kind: UnitKind;
      readonly name: ObjectName;
      readonly ifExists: boolean;
      readonly force: boolean;
    }
  | { readonly verb: 'compile' | 'enable' | 'disable'; readonly kind: UnitKind; readonly name: ObjectName };
