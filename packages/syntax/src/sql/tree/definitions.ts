import type { Expression, Node, OrderItem, TypeName } from './expressions.ts';
import type { ObjectName, Query } from './queries.ts';

export interface ConstraintState {
  readonly name?: string | undefined;
  readonly disabled?: boolean;
  readonly novalidate?: boolean;
  readonly deferrable?: boolean;
  readonly deferred?: boolean;
}

export type ConstraintRule =
  | { readonly rule: 'primary' | 'unique'; readonly columns: readonly string[] }
  /** One that has a name or a state. */
  | { readonly rule: 'not-null'; readonly columns: readonly string[] }
  | { readonly rule: 'check'; readonly condition: Expression }
  | {
      readonly rule: 'foreign';
      readonly columns: readonly string[];
      readonly parent: ObjectName;
      readonly parentColumns?: readonly string[] | undefined;
      readonly onDelete?: 'CASCADE' | 'SET NULL' | undefined;
    };

export type Constraint = Node<'constraint'> & ConstraintRule & ConstraintState;

/** By the option's first word: `START`, `INCREMENT`, `MINVALUE`, `NOCYCLE`... An option without a number has ''. */
export type SequenceOptions = Readonly<Record<string, string>>;

export interface ColumnDefinition extends Node<'column'> {
  readonly name: string;
  readonly type?: TypeName | undefined;
  readonly default?: Expression;
  readonly identity?: SequenceOptions;
  readonly virtual?: Expression;
  readonly generated?: 'always' | 'on-null';
  readonly nullable?: boolean;
  readonly constraints: readonly Constraint[];
}

export interface CreateTable extends Node<'create-table'> {
  readonly name: ObjectName;
  readonly ifAbsent: boolean;
  readonly temporary: boolean;
  readonly elements: readonly (ColumnDefinition | Constraint)[];
  readonly query?: Query | undefined;
}

/** A constraint by its name, or the primary key, or a unique key by its columns. */
export type ConstraintReference =
  { readonly name: string } | { readonly rule: 'primary' | 'unique'; readonly columns?: readonly string[] };

export type TableAction =
  | { readonly action: 'add' | 'modify'; readonly elements: readonly (ColumnDefinition | Constraint)[] }
  | { readonly action: 'drop-columns'; readonly columns: readonly string[]; readonly cascade: boolean }
  | {
      readonly action: 'drop' | 'enable' | 'disable';
      readonly constraint: ConstraintReference;
      readonly cascade: boolean;
      readonly novalidate: boolean;
    }
  | { readonly action: 'rename'; readonly part: 'COLUMN' | 'CONSTRAINT'; readonly from: string; readonly to: string }
  | { readonly action: 'triggers'; readonly enabled: boolean };

export interface AlterTable extends Node<'alter-table'> {
  readonly name: ObjectName;
  /** Empty when it changes only how the table is stored. */
  readonly actions: readonly TableAction[];
}

export interface CreateIndex extends Node<'create-index'> {
  readonly name: ObjectName;
  readonly ifAbsent: boolean;
  readonly unique: boolean;
  readonly table: ObjectName;
  readonly alias?: string | undefined;
  readonly keys: readonly OrderItem[];
}

export interface CreateView extends Node<'create-view'> {
  readonly name: ObjectName;
  readonly replace: boolean;
  readonly force: boolean;
  readonly materialized: boolean;
  readonly columns?: readonly string[] | undefined;
  readonly query: Query;
  /** The query as written. */
  readonly source: string;
  readonly restriction?: 'READ ONLY' | 'CHECK OPTION' | undefined;
}

export interface DefineSequence extends Node<'sequence'> {
  readonly verb: 'create' | 'create if absent' | 'alter';
  readonly name: ObjectName;
  readonly options: SequenceOptions;
}

export interface CreateSynonym extends Node<'create-synonym'> {
  readonly name: ObjectName;
  readonly replace: boolean;
  readonly target: ObjectName;
}

export type DroppedKind = 'TABLE' | 'VIEW' | 'INDEX' | 'SEQUENCE' | 'SYNONYM' | 'USER';

export interface Drop extends Node<'drop'> {
  readonly object: DroppedKind;
  readonly ifExists: boolean;
  readonly name: ObjectName;
  readonly cascade: boolean;
}

export interface Rename extends Node<'rename'> {
  readonly name: ObjectName;
  readonly index: boolean;
  readonly to: string;
}

export interface Comment extends Node<'comment'> {
  readonly table: ObjectName;
  readonly column?: string | undefined;
  readonly text: string;
}

export interface CreateUser extends Node<'create-user'> {
  readonly name: string;
}

export interface Truncate extends Node<'truncate'> {
  readonly name: ObjectName;
  readonly cascade: boolean;
}

export interface AlterSession extends Node<'alter-session'> {
  readonly settings: readonly { readonly name: string; readonly value: string }[];
}

/** A statement about storage, accounts or statistics, which has no counterpart and changes no result. */
export interface Ignored extends Node<'ignored'> {
  readonly reason: string;
}

export type Definition =
  | CreateTable
  | AlterTable
  | CreateIndex
  | CreateView
  | DefineSequence
  | CreateSynonym
  | Drop
  | Rename
  | Comment
  | CreateUser
  | Truncate
  | AlterSession
  | Ignored;

/** The owner of public synonyms. */
export const PUBLIC = 'PUBLIC';
