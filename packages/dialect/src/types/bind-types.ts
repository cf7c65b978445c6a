import { BLOB, BOOLEAN, CLOB, CURSOR, NUMBER, type OracleType, STRING, TIMESTAMP } from './oracle-type.ts';

export interface QueryBind {
  readonly name: string;
  /** A parameter's type in a template, or `blob` or `clob`. */
  readonly type: string;
}

const BIND_TYPES: Readonly<Record<string, OracleType>> = {
  integer: NUMBER,
  long: NUMBER,
  double: NUMBER,
  boolean: BOOLEAN,
  timestamp: TIMESTAMP,
  blob: BLOB,
  clob: CLOB,
  resultset: CURSOR,
};

export function bindType(name: string): OracleType {
  return BIND_TYPES[name] ?? STRING;
}
