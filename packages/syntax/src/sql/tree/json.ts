import type { Step } from '../../json-path/index.ts';
import type { Expression, OrderItem, Passed, TypeName } from './expressions.ts';

/** What to give in place of a value: a keyword such as NULL, ERROR or EMPTY ARRAY, or the value after DEFAULT. */
export type Fallback = string | Expression;

/** The clauses that end the JSON functions. Each function reads those that it has. */
export interface Clauses {
  type?: TypeName;
  keepsNull?: boolean;
  uniqueKeys?: boolean;
  pretty?: boolean;
  ascii?: boolean;
  truncates?: boolean;
  keepsTime?: boolean;
  scalars?: boolean;
  wrapper?: 'none' | 'conditional' | 'always';
  omitsQuotes?: boolean;
  onError?: Fallback;
  onEmpty?: Fallback;
}

export interface JsonEntry {
  readonly key?: Expression;
  readonly value: Expression;
  readonly formatted: boolean;
}

/** `*` or `table.*` */
export interface Wildcard {
  readonly table: string | undefined;
}

export interface JsonConstructor {
  readonly entries: readonly (JsonEntry | Wildcard)[];
  readonly clauses: Clauses;
}

export interface JsonAggregate {
  readonly entry: JsonEntry;
  readonly orderBy: readonly OrderItem[];
  readonly clauses: Clauses;
}

export interface PathCall {
  readonly document: Expression;
  readonly steps: readonly Step[];
  readonly passing: readonly Passed[];
  readonly clauses: Clauses;
}

export interface DocumentCall {
  readonly documents: readonly Expression[];
  readonly clauses: Clauses;
}

export interface JsonTest {
  readonly operand: Expression;
  readonly strict: boolean;
  readonly uniqueKeys: boolean;
  readonly shape: string | undefined;
}

export interface ValueColumn {
  readonly name: string;
  readonly gives: 'ordinal' | 'scalar' | 'fragment' | 'existence';
  readonly steps: readonly Step[];
  readonly clauses: Clauses;
}

export interface NestedColumns {
  readonly steps: readonly Step[];
  readonly columns: readonly (ValueColumn | NestedColumns)[];
}

export type JsonTable = PathCall & NestedColumns;
