import { type OracleType, postgresType } from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import type { OutputColumn } from './context.ts';

/** The value of a column of a table or a subquery, given the SQL that names it. */
export function columnValue(sql: string, { type, storage, isJson, wide, computed }: Omit<OutputColumn, 'name'>): Typed {
  if (type.kind === 'null') return NULL_VALUE;
  const value = { sql, type, isJson, wide, column: !computed };
  return storage ? { ...value, sql: canonical(sql, type, storage), native: { sql, type: storage } } : value;
}

function canonical(sql: string, type: OracleType, storage: string): string {
  // A cast from bpchar would drop the padding, and one from real would add digits that were never stored.
  if (storage === 'bpchar' && type.kind === 'char' && type.length) return `rpad(${sql}, ${type.length})`;
  return storage === 'real' ? `${sql}::text::float8` : `${sql}::${postgresType(type)}`;
}

/** The form of a value that a subquery passes on: a column stays as it is stored, so that its index can be reached. */
export function storedSql(value: Typed): string {
  return value.column && value.native ? value.native.sql : value.sql;
}

/** Describes the column that `storedSql` gives. */
export function outputColumn(name: string, value: Typed): OutputColumn {
  const { type, isJson, wide, column, native } = value;
  return {
    name,
    type,
    isJson,
    wide,

    computed: !column,
    storage: column ? native?.type : undefined,
  };
}

/** The SQL that puts a value of the column's Oracle type into the column. */
export function storable(sql: string, { storage }: { readonly storage?: string | undefined }): string {
  return storage === undefined || storage === 'integer' || storage === 'bpchar' ? sql : `${sql}::${storage}`;
}

/** An enum is read as text, but sorts as it was declared. Only its storage has a quoted name. */
export function isEnum(storage: string | undefined): storage is string {
  return storage?.startsWith('"') === true;
}
