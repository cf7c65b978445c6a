import { BLOB, BOOLEAN, CLOB, CURSOR, NUMBER, type OracleType, STRING } from './oracle-type.ts';
import { DATE_LIST, NUMBER_LIST, TEXT_LIST } from './supplied-types.ts';

export interface QueryBind {
  readonly name: string;
  /** A parameter's type in a template, or `blob` or `clob`. */
  readonly type: string;
  readonly list?: boolean | undefined;
}

const BIND_TYPES: Readonly<Record<string, OracleType>> = {
  integer: NUMBER,
  long: NUMBER,
  double: NUMBER,
  boolean: BOOLEAN,
  timestamp: { kind: 'timestamp', inUtc: true },
  blob: BLOB,
  clob: CLOB,
  resultset: CURSOR,
};

export function bindType({ type, list }: QueryBind): OracleType {
  if (list) return type === 'string' ? TEXT_LIST : type === 'timestamp' ? DATE_LIST : NUMBER_LIST;
  return BIND_TYPES[type] ?? STRING;
}
