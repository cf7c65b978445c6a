import { quoteText } from '../names.ts';
import { NULL, NUMBER, type OracleType } from './oracle-type.ts';

/** A translated expression. */
export interface Typed {
  /** Has exactly the type `postgresType(type)`, needs no parentheses as an operand, and never gives ''. */
  readonly sql: string;
  readonly type: OracleType;
  /** A string or number literal's value, for formats and the like that are best read at translation. */
  readonly constant?: string;
  /**
   * The same value in the PostgreSQL type that it comes in (`integer`, `bpchar`, `unknown` for a string constant).
   * Comparing, grouping and sorting this form lets an index be used.
   */
  readonly native?: { readonly sql: string; readonly type: string };
  /** The text that `sql` casts to XML, where it is sure to be well-formed. */
  readonly markup?: string;
  /** A column read as it is stored: its type's length and scale hold, and it may have an index. */
  readonly column?: boolean;
  /** A number that may fill all of Oracle's digits, such as a quotient, so that arithmetic on it must round. */
  readonly wide?: boolean;
  /** It stands in PL/SQL and not in a SQL statement, and the two write numbers and fractions of a second differently. */
  readonly procedural?: boolean;
  /** The text is JSON, which JSON functions and answers embed rather than quote. */
  readonly isJson?: boolean;
}

export const NULL_VALUE: Typed = { sql: 'null', type: NULL };

export function textValue(text: string): Typed {
  if (text === '') return NULL_VALUE;
  const sql = quoteText(text);
  const type: OracleType = { kind: 'char', length: [...text].length };
  return { sql: `${sql}::text`, type, constant: text, native: { sql, type: 'unknown' } };
}

/** `digits` is a valid number, perhaps with a minus sign. */
export function numberValue(digits: string): Typed {
  const sql = digits.startsWith('-') ? `(${digits})` : digits;
  const value = { sql: `${sql}::numeric`, type: NUMBER, constant: digits };
  return /^-?\d{1,18}$/.test(digits) ? { ...value, native: { sql, type: 'integer' } } : value;
}

/** A NUMBER from SQL that gives one of PostgreSQL's integer types. */
export function integerValue(sql: string): Typed {
  return { sql: `${sql}::numeric`, type: NUMBER, native: { sql, type: 'integer' } };
}
