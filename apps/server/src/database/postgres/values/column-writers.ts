import { columnType } from './column-types.ts';
import type { JsonBytes } from './json-bytes.ts';

/** Adds the JSON of a value, whose text from PostgreSQL is `bytes[start..end]`. */
export type WriteValue = (out: JsonBytes, bytes: Buffer, start: number, end: number) => void;

/** How the server makes a column's JSON. It must agree with the type's `json`, which does that in SQL. */
export interface ColumnWriter {
  /** SQL for what is fetched. */
  readonly select: (value: string) => string;
  readonly write: WriteValue;
}

const SPACE = 0x20;
const QUOTE = 0x22;
const POINT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const T = 0x54;
const Z = 0x5a;

const endsInDigit = (bytes: Buffer, end: number): boolean => (bytes[end - 1] as number) <= NINE;

const verbatim: WriteValue = (out, bytes, start, end) => out.copy(bytes, start, end);
const string: WriteValue = (out, bytes, start, end) => out.string(bytes, start, end);

/** NaN and the infinities are not JSON numbers. */
const float: WriteValue = (out, bytes, start, end) =>
  endsInDigit(bytes, end) ? out.copy(bytes, start, end) : out.string(bytes, start, end);

/** Without the zeros that pad a fraction. */
const decimal: WriteValue = (out, bytes, start, end) => {
  let kept = end;
  while (kept > start && bytes[kept - 1] === ZERO) kept--;
  let point = kept - 1;
  while (kept < end && point >= start && bytes[point] !== POINT) point--;
  if (kept === end || point < start) float(out, bytes, start, end);
  else out.copy(bytes, start, point === kept - 1 ? point : kept);
};

/** Infinity and years before Christ end in a letter, and get no zone. */
const timestamp: WriteValue = (out, bytes, start, end) => {
  let space = start;
  while (space < end && bytes[space] !== SPACE) space++;
  out.byte(QUOTE);
  out.copy(bytes, start, space);
  if (space < end) {
    out.byte(T);
    out.copy(bytes, space + 1, end);
  }
  if (endsInDigit(bytes, end)) out.byte(Z);
  out.byte(QUOTE);
};

const asItIs = (write: WriteValue): ColumnWriter => ({ select: (value) => value, write });

/** By the type's name. */
const WRITERS: Readonly<Record<string, ColumnWriter>> = {
  int2: asItIs(verbatim),
  int4: asItIs(verbatim),
  int8: asItIs(verbatim),
  float4: asItIs(float),
  float8: asItIs(float),
  numeric: asItIs(decimal),
  text: asItIs(string),
  varchar: asItIs(string),
  bpchar: asItIs(string),
  uuid: asItIs(string),
  timestamp: asItIs(timestamp),
  timestamptz: { select: (value) => `(${value} at time zone 'UTC')`, write: timestamp },
  date: { select: (value) => `${value}::timestamp`, write: timestamp },
};

/** Any other type's JSON is made by PostgreSQL. */
export function columnWriter(oid: number): ColumnWriter {
  const { name = '', json } = columnType(oid);
  return WRITERS[name] ?? { select: json, write: verbatim };
}
