import type { Place } from '../../dialect-error.ts';
import type { Expression, Name, Node, OrderItem, Special, Window } from './expressions.ts';

/** `[schema.]name` of something in the catalog. */
export interface ObjectName {
  readonly schema?: string | undefined;
  readonly name: string;
  readonly at: Place;
}

/** PL/SQL's `[BULK COLLECT] INTO a, b`. The SQL emitter leaves it to its caller. */
export interface Into {
  readonly bulk: boolean;
  readonly targets: readonly Expression[];
}

export interface Query extends Node<'query'> {
  readonly with: readonly CommonTable[];
  readonly body: QueryBody;
  readonly orderBy: readonly OrderItem[];
  /** ORDER SIBLINGS BY */
  readonly siblings?: boolean;
  readonly offset?: Expression;
  readonly fetch?: { readonly count: Expression; readonly percent: boolean; readonly withTies: boolean };
  readonly forUpdate?: { readonly of: readonly Name[]; readonly wait: '' | 'NOWAIT' | 'SKIP LOCKED' };
  /** That of its first SELECT. */
  readonly into?: Into;
}

export type QueryBody = Select | SetOperation | Query;

export interface CommonTable {
  readonly at: Place;
  readonly name: string;
  readonly columns?: readonly string[];
  readonly query: Query;
  readonly search?: { readonly depthFirst: boolean; readonly by: readonly OrderItem[]; readonly set: string };
  readonly cycle?: {
    readonly columns: readonly string[];
    readonly set: string;
    readonly to: string;
    readonly otherwise: string;
  };
}

export type SetOperator = 'UNION' | 'UNION ALL' | 'INTERSECT' | 'INTERSECT ALL' | 'EXCEPT' | 'EXCEPT ALL';

/** Oracle's set operators have one precedence and apply left to right. */
export interface SetOperation extends Node<'set-operation'> {
  readonly first: QueryBody;
  readonly rest: readonly { readonly operator: SetOperator; readonly operand: QueryBody }[];
}

export interface Select extends Node<'select'> {
  readonly distinct: boolean;
  readonly items: readonly SelectItem[];
  readonly into?: Into;
  readonly from: readonly FromItem[];
  readonly where?: Expression;
  readonly hierarchy?: Hierarchy;
  readonly groupBy?: readonly Grouping[];
  readonly having?: Expression;
  readonly windows?: readonly { readonly name: string; readonly window: Window }[];
}

export interface Hierarchy {
  readonly startWith?: Expression;
  readonly connectBy: Expression;
  readonly noCycle: boolean;
}

export interface GroupingSet extends Node<'grouping'> {
  readonly operator: 'ROLLUP' | 'CUBE' | 'GROUPING SETS' | '';
  readonly items: readonly Grouping[];
}

export type Grouping = Expression | GroupingSet;

export interface Star extends Node<'star'> {
  readonly qualifier: readonly string[];
}

export interface SelectValue extends Node<'item'> {
  readonly value: Expression;
  readonly alias?: string;
  /** What Oracle calls the column when it has no alias: its text in upper case, without spaces. */
  readonly label: string;
}

export type SelectItem = Star | SelectValue;

export interface TableReference extends Node<'table'> {
  readonly table: ObjectName;
  readonly alias?: string | undefined;
}

export interface DerivedTable extends Node<'derived'> {
  readonly query: Query;
  readonly lateral: boolean;
  /** Written as `(VALUES ...) alias (columns)`. */
  readonly values?: boolean;
  readonly alias?: string | undefined;
  readonly columns?: readonly string[];
}

/** `TABLE(collection)`, or XMLTABLE and its like. */
export interface TableFunction extends Node<'table-function'> {
  readonly source: Expression | Special;
  /** The source is a `Special`, such as JSON_TABLE. */
  readonly form: boolean;
  /** Followed by `(+)`. */
  readonly outer: boolean;
  readonly alias?: string | undefined;
}

export interface Join extends Node<'join'> {
  readonly type: 'INNER' | 'LEFT' | 'RIGHT' | 'FULL' | 'CROSS';
  readonly left: FromItem;
  readonly right: FromItem;
  readonly natural?: boolean;
  /** The PARTITION BY of the side that an outer join fills in. */
  readonly partition?: readonly Name[] | undefined;
  readonly on?: Expression;
  readonly using?: readonly string[];
}

export interface Aliased {
  readonly value: Expression;
  readonly alias?: string | undefined;
  /** The value as written. */
  readonly label: string;
}

export interface Pivot extends Node<'pivot'> {
  readonly source: FromItem;
  readonly aggregates: readonly Aliased[];
  readonly columns: readonly string[];
  readonly values: readonly Aliased[];
  readonly alias?: string | undefined;
}

export interface Unpivot extends Node<'unpivot'> {
  readonly source: FromItem;
  readonly includeNulls: boolean;
  readonly valueColumns: readonly string[];
  readonly labelColumns: readonly string[];
  readonly groups: readonly { readonly columns: readonly string[]; readonly labels?: readonly Expression[] }[];
  readonly alias?: string | undefined;
}

export type FromItem = TableReference | DerivedTable | TableFunction | Join | Pivot | Unpivot;
