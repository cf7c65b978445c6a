import oracledb, { type BindParameter, type DbType } from 'oracledb';
import type { Bind, Value } from '../../database.ts';
import { decimalText } from './value-text.ts';

/** How one type of parameter gets to Oracle and back. */
interface Carriage {
  readonly dbType: DbType;
  /** The type of the PL/SQL variable that stands for it in a block. */
  readonly variable: string;
  /** The SQL function that makes a value of this type of text. */
  readonly conversion?: string;
  readonly toOracle?: (value: string) => unknown;
  /** The expression that makes the parameter's value of the bind variable. */
  readonly read?: (placeholder: string) => string;
  /** Turns the variable into text: oracledb would round an OUT number to a double. */
  readonly toText?: (variable: string) => string;
  readonly fromText?: (text: string) => string;
}

const NUMBER: Carriage = {
  dbType: oracledb.DB_TYPE_NUMBER,
  variable: 'number',
  conversion: 'to_number',
  toOracle: (value) => (/^-?\d+$/.test(value) ? BigInt(value) : Number(value)),
  toText: (variable) => `replace(to_char(${variable}, 'TM9'), ',', '.')`,
  fromText: decimalText,
};

const TIMESTAMP_FORMAT = `'YYYY-MM-DD"T"HH24:MI:SS.FF9'`;

export const CARRIAGES: Readonly<Record<Bind['type'], Carriage>> = {
  string: { dbType: oracledb.DB_TYPE_VARCHAR, variable: 'varchar2(32767)', toText: (variable) => variable },
  clob: { dbType: oracledb.DB_TYPE_CLOB, variable: 'clob', conversion: 'to_clob' },
  blob: { dbType: oracledb.DB_TYPE_BLOB, variable: 'blob', conversion: 'to_blob' },
  resultset: { dbType: oracledb.DB_TYPE_CURSOR, variable: 'sys_refcursor' },
  integer: NUMBER,
  long: NUMBER,
  double: NUMBER,
  boolean: {
    dbType: oracledb.DB_TYPE_BOOLEAN,
    variable: 'boolean',
    conversion: 'to_boolean',
    toOracle: (value) => value === 'true',
    toText: (variable) => `case when ${variable} then 'true' when not ${variable} then 'false' end`,
  },
  // As text, because a Date ends at the millisecond and is sent in the process's zone.
  timestamp: {
    dbType: oracledb.DB_TYPE_VARCHAR,
    variable: 'timestamp(9) with time zone',
    toOracle: (value) => value.replace(/(?:\.(\d{1,9})\d*)?Z$/, (_end, digits = '') => `.${digits.padEnd(9, '0')}`),
    read: (placeholder) => `to_timestamp(${placeholder}, ${TIMESTAMP_FORMAT})`,
    toText: (variable) => `to_char(sys_extract_utc(${variable}), ${TIMESTAMP_FORMAT})`,
    fromText: (text) => `${text.replace(/\.?0*$/, '')}Z`,
  },
};

/** Generated, because a parameter's own name may be `user-id`, `date` or the same as another in a different case. */
export function inputName(index: number): string {
  return `b${index + 1}`;
}

export function inputExpression(type: Bind['type'], index: number): string {
  const placeholder = `:${inputName(index)}`;
  return CARRIAGES[type].read?.(placeholder) ?? placeholder;
}

/** Always with a type: left to guess, oracledb binds null as text and a small Buffer as RAW. */
export function inputBind(type: Bind['type'], value: Value): BindParameter {
  const { dbType, toOracle } = CARRIAGES[type];
  if (value === null) return { type: dbType, val: null };
  if (type === 'blob') return { type: dbType, val: typeof value === 'string' ? Buffer.from(value) : value };
  return { type: dbType, val: toOracle ? toOracle(value.toString()) : value.toString() };
}

/** The longest VARCHAR2 of SQL, in bytes. */
const LONGEST_SQL_TEXT = 4000;

export function listBind(json: Value): BindParameter {
  return inputBind(Buffer.byteLength(json ?? '') > LONGEST_SQL_TEXT ? 'clob' : 'string', json);
}

/** The longest VARCHAR2 of PL/SQL, in bytes. */
export const LONGEST_VARCHAR = 32767;

export function outputBind(type: DbType): BindParameter {
  // Left out, the size would be 200 bytes.
  return { dir: oracledb.BIND_OUT, type, ...(type === oracledb.DB_TYPE_VARCHAR && { maxSize: LONGEST_VARCHAR }) };
}
