import {
  BLOB,
  BOOLEAN,
  CLOB,
  CURSOR,
  DATE,
  FLOAT,
  INTERVAL_DS,
  INTERVAL_YM,
  NUMBER,
  type OracleType,
  postgresType,
  RAW,
  STRING,
  TIMESTAMP,
  TIMESTAMPTZ,
  XML,
} from '../types/oracle-type.ts';
import {
  CLOB_LIST,
  JSON_ARRAY,
  JSON_ELEMENT,
  JSON_OBJECT,
  JSON_VALUES,
  NUMBER_LIST,
  TEXT_LIST,
} from '../types/supplied-types.ts';

/** `integer` is a NUMBER whose fraction is dropped, and which the SQL gets or gives as a PostgreSQL integer. */
export const TYPES = {
  string: STRING,
  clob: CLOB,
  number: NUMBER,
  integer: NUMBER,
  float: FLOAT,
  date: DATE,
  timestamp: TIMESTAMP,
  timestamptz: TIMESTAMPTZ,
  days: INTERVAL_DS,
  months: INTERVAL_YM,
  raw: RAW,
  blob: BLOB,
  boolean: BOOLEAN,
  cursor: CURSOR,
  xml: XML,
  json_values: JSON_VALUES,
  json_element: JSON_ELEMENT,
  json_object: JSON_OBJECT,
  json_array: JSON_ARRAY,
  strings: TEXT_LIST,
  numbers: NUMBER_LIST,
  clobs: CLOB_LIST,
} satisfies Record<string, OracleType>;

export type TypeWord = keyof typeof TYPES;

export interface Parameter {
  /** Upper case; empty where Oracle takes the argument only by position. */
  readonly name: string;
  readonly word: TypeWord;
  readonly type: OracleType;
  readonly mode: 'in' | 'out' | 'in out';
  /** As PostgreSQL SQL. */
  readonly default?: string;
}

const PARAMETER = /^(?:(\w+) )?(?:(in out|out) )?(\w+)(?: = (.+))?$/;

/** Reads a list such as `lob_loc in out clob, amount integer = 32767`. Names, modes and defaults are optional. */
export function parseParameters(list: string): Parameter[] {
  return list
    .split(', ')
    .filter(Boolean)
    .map((text) => {
      const [, name = '', mode = 'in', word = '', value] = PARAMETER.exec(text) ?? [];
      if (!Object.hasOwn(TYPES, word)) throw new Error(`Unknown type in the signature "${list}"`);
      const type = TYPES[word as TypeWord];
      const parameter = { name: name.toUpperCase(), word, type, mode } as Parameter;
      return value === undefined ? parameter : { ...parameter, default: `${value}::${postgresType(type)}` };
    });
}

/** Puts arguments in the places `$1`, `$2`... */
export function fill(template: string, args: readonly string[]): string {
  return template.replace(/\$(\d+)/g, (_, place: string) => args[Number(place) - 1] ?? 'null');
}

/** From SQL of type `numeric` to the integer that a position or a count is. */
export function wholeNumber(sql: string): string {
  return /^(\d{1,9}|\(-\d{1,9}\))::numeric$/.exec(sql)?.[1] ?? `rowgate.whole(${sql})`;
}

/** The SQL for arguments that are already of their parameters' types. */
export function applyTemplate(template: string, parameters: readonly Parameter[], args: readonly string[]): string {
  return fill(
    template,
    args.map((sql, index) => (parameters[index]?.word === 'integer' ? wholeNumber(sql) : sql)),
  );
}
