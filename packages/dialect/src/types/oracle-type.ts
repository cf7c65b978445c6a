/** The kinds that need no more to describe them. `null` is the type of a bare NULL, which converts to any other. */
export type SimpleKind = 'null' | 'clob' | 'blob' | 'date' | 'boolean' | 'xml' | 'json' | 'cursor';

export interface Field {
  readonly name: string;
  readonly type: OracleType;
}

/** An object type, or a PL/SQL record. */
export interface ObjectType {
  readonly kind: 'object';
  /** For messages and XML: `CUST_ADDRESS_TYP`. */
  readonly name: string;
  /** The composite type, as SQL. */
  readonly postgres: string;
  /** Inherited ones first. */
  readonly fields: readonly Field[];
  /** Its supertype: see hierarchy.ts. */
  readonly under?: ObjectType | undefined;
  /** A value of this type may be an instance of a subtype. */
  readonly open?: boolean | undefined;
}

/** SQL can read one (`TABLE()`, MEMBER OF) when `postgres` is an array of its elements, or a domain over that. */
export interface CollectionType {
  readonly kind: 'collection';
  readonly name: string;
  readonly postgres: string;
  readonly element: OracleType;
  /** The composite type that holds each element as `value`: beside its key, or because arrays cannot hold arrays. */
  readonly entry?: string;
}

/**
 * An instant with the zone that it is shown in: see support/zoned-values.sql. A `timestamptz` without `postgres` is the
 * instant alone, shown in UTC, which is what a table holds.
 */
export interface ZonedType {
  readonly kind: 'timestamptz';
  readonly postgres: 'rowgate.zoned';
  readonly precision?: number;
}

export type OracleType =
  | { readonly kind: SimpleKind }
  /** `bits` is the precision of a FLOAT. */
  | { readonly kind: 'number'; readonly precision?: number; readonly scale?: number; readonly bits?: number }
  /** BINARY_DOUBLE, or BINARY_FLOAT if it is `single`. */
  | { readonly kind: 'float'; readonly single?: boolean }
  /** `string` is VARCHAR2. `char` is CHAR and the type of string literals: two of those compare blank-padded. */
  | { readonly kind: 'string' | 'char' | 'raw'; readonly length?: number }
  /** `precision` is the decimals of a second that text shows, 6 by default. `inUtc` takes a zoned value as its instant. */
  | { readonly kind: 'timestamp'; readonly precision?: number; readonly inUtc?: boolean }
  /** `local` is WITH LOCAL TIME ZONE. */
  | { readonly kind: 'timestamptz'; readonly precision?: number; readonly local?: boolean }
  | ZonedType
  /** `leading` is the digits of its days or years. Both sizes are 9 by default, as those of a computed interval. */
  | { readonly kind: 'interval-ds' | 'interval-ym'; readonly leading?: number; readonly precision?: number }
  | ObjectType
  | CollectionType
  /** A PostgreSQL type that Oracle has nothing like. */
  | { readonly kind: 'other'; readonly postgres: string };

export type TypeKind = OracleType['kind'];

export const NULL: OracleType = { kind: 'null' };
export const NUMBER: OracleType = { kind: 'number' };
export const INTEGER: OracleType = { kind: 'number', precision: 38, scale: 0 };
/** BINARY_DOUBLE. Oracle's FLOAT is a NUMBER. */
export const FLOAT: OracleType = { kind: 'float' };
export const SINGLE: OracleType = { kind: 'float', single: true };
export const STRING: OracleType = { kind: 'string' };
export const CLOB: OracleType = { kind: 'clob' };
export const RAW: OracleType = { kind: 'raw' };
export const BLOB: OracleType = { kind: 'blob' };
export const DATE: OracleType = { kind: 'date' };
export const TIMESTAMP: OracleType = { kind: 'timestamp' };
export const TIMESTAMPTZ: OracleType = { kind: 'timestamptz' };
export const ZONED: ZonedType = { kind: 'timestamptz', postgres: 'rowgate.zoned' };
export const INTERVAL_YM: OracleType = { kind: 'interval-ym' };
export const INTERVAL_DS: OracleType = { kind: 'interval-ds' };
export const BOOLEAN: OracleType = { kind: 'boolean' };
export const XML: OracleType = { kind: 'xml' };
export const JSON_TYPE: OracleType = { kind: 'json' };
export const CURSOR: OracleType = { kind: 'cursor' };

const NAMES: Readonly<
  Record<Exclude<TypeKind, 'object' | 'collection' | 'other'>, readonly [oracle: string, postgres: string]>
> = {
  null: ['NULL', 'text'],
  number: ['NUMBER', 'numeric'],
  float: ['BINARY_DOUBLE', 'float8'],
  string: ['VARCHAR2', 'text'],
  char: ['CHAR', 'text'],
  clob: ['CLOB', 'text'],
  raw: ['RAW', 'bytea'],
  blob: ['BLOB', 'bytea'],
  date: ['DATE', 'timestamp'],
  timestamp: ['TIMESTAMP', 'timestamp'],
  timestamptz: ['TIMESTAMP WITH TIME ZONE', 'timestamptz'],
  'interval-ym': ['INTERVAL YEAR TO MONTH', 'interval'],
  'interval-ds': ['INTERVAL DAY TO SECOND', 'interval'],
  boolean: ['BOOLEAN', 'boolean'],
  xml: ['XMLTYPE', 'xml'],
  json: ['JSON', 'jsonb'],
  cursor: ['SYS_REFCURSOR', 'refcursor'],
};

/** The PostgreSQL type of an expression of this type: no length, precision or scale. */
export function postgresType(type: OracleType): string {
  return 'postgres' in type ? type.postgres : NAMES[type.kind][1];
}

/** The PostgreSQL type of a column or attribute, from which the catalog can tell the Oracle type again. */
export function columnType(type: OracleType): string {
  if (type.kind === 'number' && type.precision !== undefined) return `numeric(${type.precision},${type.scale ?? 0})`;
  if (type.kind === 'string') return type.length === undefined ? 'varchar' : `varchar(${type.length})`;
  if (type.kind === 'char') return type.length === undefined ? 'varchar' : `char(${type.length})`;
  if (type.kind === 'timestamp' && type.precision !== undefined && type.precision < 6) {
    return type.precision === 0 ? 'rowgate.whole_timestamp' : `timestamp(${type.precision})`;
  }
  return STORED_AS[type.kind] ?? postgresType(type);
}

const STORED_AS: Readonly<Partial<Record<TypeKind, string>>> = {
  null: 'varchar',
  timestamptz: 'timestamptz',
  date: 'timestamp(0)',
  raw: 'rowgate.raw',
  'interval-ym': 'interval year to month',
};

/** The type as Oracle's messages name it. */
export function typeName(type: OracleType): string {
  if (type.kind === 'other') return type.postgres;
  return 'name' in type ? type.name : NAMES[type.kind][0];
}

export function isText({ kind }: OracleType): boolean {
  return kind === 'string' || kind === 'char' || kind === 'clob';
}

export function isNumeric({ kind }: OracleType): boolean {
  return kind === 'number' || kind === 'float';
}

export function isDatetime({ kind }: OracleType): boolean {
  return kind === 'date' || kind === 'timestamp' || kind === 'timestamptz';
}

export function isZoned(type: OracleType): type is ZonedType {
  return type.kind === 'timestamptz' && 'postgres' in type;
}

export function isSingle(type: OracleType): boolean {
  return type.kind === 'float' && type.single === true;
}

/** The decimals of a second that a value of this type shows. */
export function fractionDigits(type: OracleType): number {
  if (type.kind === 'interval-ds') return type.precision ?? 9;
  return type.kind === 'timestamp' || type.kind === 'timestamptz' ? (type.precision ?? 6) : 0;
}

/** The type of a place that keeps an instant but not its zone. */
export function withoutZone(type: OracleType): OracleType {
  return isZoned(type) ? { kind: type.kind, precision: type.precision } : type;
}

/** The type that takes any value of this one's kind, as a parameter does. */
export function widest(type: OracleType): OracleType {
  if (type.kind === 'timestamp' || type.kind === 'timestamptz') return { ...type, precision: 9 };
  return 'postgres' in type || type.kind === 'float' ? type : { kind: type.kind };
}

export function isInterval({ kind }: OracleType): boolean {
  return kind === 'interval-ym' || kind === 'interval-ds';
}

export function isBinary({ kind }: OracleType): boolean {
  return kind === 'raw' || kind === 'blob';
}

/** An array that PostgreSQL's own DDL made, whose type is named for its elements: `_text`. */
export function isNativeArray(type: OracleType): boolean {
  return type.kind === 'collection' && type.name.startsWith('_');
}
