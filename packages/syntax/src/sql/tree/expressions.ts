import type { Place } from '../../dialect-error.ts';
import type { Query } from './queries.ts';

/** Nodes are plain data. Names in them are Oracle's: upper case unless they were quoted. */
export interface Node<Kind extends string> {
  readonly kind: Kind;
  readonly at: Place;
}

/** A type as written: `VARCHAR2(20 CHAR)`, `oe.address_t`, `staff.id%TYPE`. */
export interface TypeName extends Node<'type'> {
  /** A built-in type of several words is one part: `TIMESTAMP WITH TIME ZONE`, `INTERVAL DAY TO SECOND`, `LONG RAW`. */
  readonly parts: readonly string[];
  /** Length, or precision and scale. */
  readonly sizes: readonly number[];
  readonly anchor?: 'TYPE' | 'ROWTYPE';
}

export interface Literal extends Node<'literal'> {
  readonly type: 'null' | 'string' | 'number' | 'boolean' | 'date' | 'timestamp';
  /** The text between the quotes, the digits, or `TRUE` or `FALSE`. */
  readonly value: string;
}

export interface IntervalLiteral extends Node<'interval'> {
  readonly value: string;
  readonly from: string;
  readonly to: string;
  /** The digits of the leading field, and the decimals of a second. */
  readonly sizes: readonly number[];
}

/** `{name}` or `:name`. A trigger's `:new.id` is a `Member` of one. */
export interface BindReference extends Node<'bind'> {
  /** As written. */
  readonly name: string;
}

/** `a`, `a.b.c`: a column, a variable, a pseudocolumn, or a call without parentheses. */
export interface Name extends Node<'name'> {
  readonly parts: readonly string[];
  /** The parts in the case they were written in, which JSON's dot notation needs. */
  readonly written?: readonly string[];
  /** The first part was quoted, so it is no pseudocolumn. */
  readonly quoted?: boolean;
  /** Followed by `(+)`. */
  readonly outer?: boolean;
}

/** `.name` after something that is not a plain name: `list(1).name`. */
export interface Member extends Node<'member'> {
  readonly object: Expression;
  readonly name: string;
  readonly written?: string;
}

/** `SQL%ROWCOUNT`, `c%NOTFOUND`. */
export interface Attribute extends Node<'attribute'> {
  readonly object: Expression;
  readonly name: string;
}

export interface Argument {
  /** Given as `name => value`. */
  readonly name?: string;
  /** Given as `key => value`, as in the constructor of an associative array. */
  readonly key?: Expression;
  readonly value: Expression;
}

export interface OrderItem {
  readonly value: Expression;
  readonly descending: boolean;
  readonly nulls?: 'FIRST' | 'LAST';
}

export interface FrameBound {
  readonly direction: 'PRECEDING' | 'FOLLOWING' | 'CURRENT ROW';
  /** Absent for UNBOUNDED and CURRENT ROW. */
  readonly offset?: Expression;
}

export interface Window {
  /** A window of the WINDOW clause that this one builds on. */
  readonly base?: string;
  readonly partitionBy: readonly Expression[];
  readonly orderBy: readonly OrderItem[];
  readonly frame?: {
    readonly unit: string;
    readonly start: FrameBound;
    readonly end: FrameBound;
    readonly exclude?: string;
  };
}

/** Anything followed by parentheses: a function, a constructor, a method or an element of a collection. */
export interface Call extends Node<'call'> {
  readonly callee: Expression;
  readonly args: readonly Argument[];
  readonly distinct?: boolean;
  /** `COUNT(*)` */
  readonly star?: boolean;
  /** `TO_NUMBER(x DEFAULT 0 ON CONVERSION ERROR)` */
  readonly onConversionError?: Expression;
  /** `USING NCHAR_CS`; false for `USING CHAR_CS`. */
  readonly national?: boolean;
  readonly ignoreNulls?: boolean;
  readonly fromLast?: boolean;
  readonly withinGroup?: readonly OrderItem[];
  readonly keep?: { readonly last: boolean; readonly orderBy: readonly OrderItem[] };
  readonly filter?: Expression;
  readonly over?: Window;
}

export interface Unary extends Node<'unary'> {
  readonly operator: '+' | '-' | 'NOT' | 'PRIOR' | 'CONNECT_BY_ROOT';
  readonly operand: Expression;
}

/** Chains lean left and may be thousands long: walk `left` in a loop. */
export interface Binary extends Node<'binary'> {
  readonly operator: '+' | '-' | '*' | '/' | '||' | '**' | 'MOD';
  readonly left: Expression;
  readonly right: Expression;
}

export interface Logical extends Node<'logical'> {
  readonly operator: 'AND' | 'OR';
  readonly operands: readonly Expression[];
}

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';

export interface Comparison extends Node<'comparison'> {
  readonly operator: ComparisonOperator;
  readonly left: Expression;
  readonly right: Expression;
}

/** `> ALL (...)` and `= ANY (...)`. IN is `= ANY`, and NOT IN is `<> ALL`. */
export interface Quantified extends Node<'quantified'> {
  readonly operator: ComparisonOperator;
  readonly quantifier: 'ANY' | 'ALL';
  readonly left: Expression;
  readonly among: readonly Expression[] | Query;
}

export interface Between extends Node<'between'> {
  readonly operand: Expression;
  readonly low: Expression;
  readonly high: Expression;
}

export interface Like extends Node<'like'> {
  readonly operand: Expression;
  readonly pattern: Expression;
  readonly escape?: Expression;
}

/** The negated forms of this and of the other conditions are a `Unary` NOT around them. */
export interface IsTest extends Node<'is'> {
  readonly operand: Expression;
  readonly test: 'NULL' | 'TRUE' | 'FALSE' | 'NAN' | 'INFINITE' | 'EMPTY' | 'SET';
}

export interface MemberOf extends Node<'member-of'> {
  readonly operand: Expression;
  readonly collection: Expression;
}

export interface Multiset extends Node<'multiset'> {
  readonly operator: 'UNION' | 'INTERSECT' | 'EXCEPT' | 'SUBMULTISET';
  readonly distinct: boolean;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Case extends Node<'case'> {
  readonly operand?: Expression;
  readonly branches: readonly { readonly when: Expression; readonly result: Expression }[];
  readonly otherwise?: Expression;
}

export interface Cast extends Node<'cast'> {
  readonly operand: Expression;
  readonly type: TypeName;
  readonly onConversionError?: Expression;
  readonly format?: Expression;
  /** `TREAT(text AS JSON)`, which marks the text and leaves it as it is. */
  readonly treat?: boolean;
}

export interface Extract extends Node<'extract'> {
  readonly field: string;
  readonly operand: Expression;
}

export interface AtTimeZone extends Node<'at-time-zone'> {
  readonly operand: Expression;
  /** Absent for AT LOCAL. */
  readonly zone?: Expression;
}

/** `(a, b)` */
export interface Row extends Node<'row'> {
  readonly items: readonly Expression[];
}

export interface Subquery extends Node<'subquery'> {
  readonly use: 'scalar' | 'exists' | 'cursor' | 'multiset';
  readonly query: Query;
}

/** A form with a syntax of its own. `data` is one of the trees in json.ts and xml.ts. */
export interface Special<Data = unknown> extends Node<'special'> {
  readonly form: string;
  readonly data: Data;
  /** Of a condition such as IS JSON, which may share its name with a function. */
  readonly condition?: boolean;
}

/** Conditions are expressions of type boolean. */
export type Expression =
  | Literal
  | IntervalLiteral
  | BindReference
  | Name
  | Member
  | Attribute
  | Call
  | Unary
  | Binary
  | Logical
  | Comparison
  | Quantified
  | Between
  | Like
  | IsTest
  | MemberOf
  | Multiset
  | Case
  | Cast
  | Extract
  | AtTimeZone
  | Row
  | Subquery
  | Special;

/** A SQL value for an XQuery or a JSON path. The one without a name is XQuery's context item. */
export interface Passed {
  readonly value: Expression;
  readonly name?: string | undefined;
}
