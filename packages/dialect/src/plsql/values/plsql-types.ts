import type { Expression } from '@rowgate/syntax';
import type { Range } from '@rowgate/syntax/plsql';
import {
  type CollectionType,
  type Field,
  isZoned,
  type ObjectType,
  type OracleType,
  postgresType,
  widest,
} from '../../types/oracle-type.ts';
import type { Declarations } from '../scopes/symbols.ts';

/** What PL/SQL can ask of a value beyond its SQL type. */
export interface Constraints {
  /** Makes a number an integer. */
  readonly range?: Range;
  /** Makes a number an integer of 64 bits, as a template's `integer` and `long` are. */
  readonly whole?: boolean;
  readonly notNull?: boolean;
  /** The RETURN type of a strong REF CURSOR. */
  readonly row?: OracleType;
}

export interface RecordField extends Field {
  readonly initial?: { readonly value: Expression; readonly scope: Declarations } | undefined;
}

export interface RecordType extends ObjectType {
  readonly record: true;
  readonly fields: readonly RecordField[];
}

/** A PostgreSQL array: see support/collections.sql. */
export interface Collection extends CollectionType {
  /** What an associative array is indexed by. */
  readonly key?: OracleType | undefined;
  /** A varray's size. */
  readonly limit?: number | undefined;
  /** A nested table that may have gaps. */
  readonly sparse?: boolean;
}

/** For the translator's own positions and counters. */
export const INTEGER: OracleType = { kind: 'other', postgres: 'integer' };

export function constrain(type: OracleType, constraints: Constraints): OracleType {
  return { ...type, ...constraints };
}

export function isRecord(type: OracleType): type is RecordType {
  return 'record' in type;
}

export function isCollection(type: OracleType): type is Collection {
  return type.kind === 'collection';
}

/** A parameter or a result takes any length, precision and scale. */
export function unconstrained(type: OracleType): OracleType {
  if (('postgres' in type && !isZoned(type)) || type.kind === 'cursor') return type;
  const { range, notNull } = type as Constraints;
  return constrain(widest(type), { ...(range && { range }), ...(notNull && { notNull }) });
}

/** The type of the array's own elements. */
export function slotType(collection: Collection): string {
  return collection.entry ?? variableType(collection.element);
}

/** The PostgreSQL type of a variable. A collection is a bare array, since a domain cannot be changed in place. */
export function variableType(type: OracleType): string {
  if (type.kind === 'cursor') return 'rowgate.cursor';
  return isCollection(type) ? `${slotType(type)}[]` : postgresType(type);
}

export function nullOf(type: OracleType): string {
  return `null::${variableType(type)}`;
}
