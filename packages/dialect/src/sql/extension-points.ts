import type { Argument, Call, Place } from '@rowgate/syntax';
import type { Definition } from '../catalog/catalog.ts';
import type { SuppliedProcedure } from '../functions/procedure.ts';
import type { OracleType } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import type { Context, OutputColumn } from './context.ts';

export interface CallSite {
  /** As in the table. */
  readonly name: string;
  readonly at: Place;
  readonly context: Context;
  /** Absent when called without parentheses. */
  readonly call?: Call | undefined;
  /** The value of `DEFAULT ... ON CONVERSION ERROR`. */
  readonly onConversionError?: Typed | undefined;
}

/** A built-in scalar function. Tables of them are keyed by upper-case name: `NVL`, `DBMS_LOB.GETLENGTH`. */
export interface SqlFunction {
  /** The fewest and the most arguments. With 0 it may be called without parentheses. */
  readonly arity: readonly [min: number, max: number];
  /** Upper-case parameter names, if it can be called with `=>`. One that is passed over arrives as NULL. */
  readonly parameters?: readonly string[];
  /** Takes `DEFAULT ... ON CONVERSION ERROR`. */
  readonly conversionDefault?: boolean;
  emit(args: readonly Typed[], site: CallSite): Typed;
}

/** A function or a condition with a syntax of its own, such as XMLELEMENT or IS JSON. `Data` is its tree. */
export interface SpecialForm<Data = unknown> {
  emit(data: Data, context: Context, at: Place): Typed;
}

/** A source of rows with a syntax of its own, such as JSON_TABLE. It sees the tables to its left. */
export interface TableForm<Data = unknown> {
  /** `sql` is a SELECT that gives the columns in order, each of type `postgresType(type)`. */
  emit(data: Data, context: Context, at: Place): { readonly sql: string; readonly columns: readonly OutputColumn[] };
}

/**
 * Offered `value.name` and `value.name(args)` when the value has no attribute of that name: XMLTYPE's methods, JSON's
 * dot notation. `args` is absent without parentheses. Undefined means "not mine".
 */
export type MemberResolver = (
  value: Typed,
  member: {
    readonly name: string;
    readonly written: string;
    readonly args?: readonly Argument[] | undefined;
    readonly at: Place;
  },
  context: Context,
) => Typed | undefined;

/** All that comes with Oracle. language.ts gathers it, and each layer finds it on the catalog. */
export interface Language {
  readonly functions: ReadonlyMap<string, SqlFunction>;
  /** The signatures of each supplied procedure, by a name such as `HTP.P`. */
  readonly procedures: ReadonlyMap<string, readonly SuppliedProcedure[]>;
  /** The specifications of the supplied packages that no database keeps, by the package's name. */
  readonly outlines: ReadonlyMap<string, Definition>;
  readonly specialForms: ReadonlyMap<string, SpecialForm>;
  readonly conditionForms: ReadonlyMap<string, SpecialForm>;
  readonly tableForms: ReadonlyMap<string, TableForm>;
  readonly memberResolvers: readonly MemberResolver[];
  /** A supplied type's method that changes its object, such as PUT. Its first parameter is SELF. */
  changingMethod(type: OracleType, name: string): readonly SuppliedProcedure[] | undefined;
  /** What SQL compares and sorts a value by: for an object with a MAP method, that method's result. */
  orderedValue(value: Typed, context: Context, at: Place): Typed;
}
