import type { Column } from '../../database.ts';

export interface ColumnType {
  readonly kind: Column['type'];
  /** How SQL names the type. */
  readonly name?: string;
  /** SQL for the JSON text of a value, NULL for NULL. */
  readonly json: (value: string) => string;
  /** Turns PostgreSQL's text of a value into a `Value`'s. */
  readonly spell?: (text: string) => string;
}

export const TEXT = 25;
export const REAL = 700;
export const REFCURSOR = 1790;

const asText = (value: string): string => `${value}::text`;
const toJson = (value: string): string => `to_json(${value})::text`;
const decimal = (value: string): string => toJson(`trim_scale(${value})`);
const base64 = (value: string): string => `('"' || replace(encode(${value}, 'base64'), chr(10), '') || '"')`;

/** Infinity and years before Christ have no RFC 3339 form, and keep PostgreSQL's. */
const timestamp = (value: string): string =>
  `case when ${value} between '0001-01-01' and '294276-12-31'` +
  ` then '"' || replace(${value}::text, ' ', 'T') || 'Z"' else ${toJson(value)} end`;
const zoned = (value: string): string => timestamp(`(${value} at time zone 'UTC')`);
const date = (value: string): string => timestamp(`${value}::timestamp`);

const spellDecimal = (text: string): string => (text.includes('.') ? text.replace(/\.?0*$/, '') : text);
const spellBoolean = (text: string): string => String(text === 't');
const spellBytes = (text: string): string => Buffer.from(text.slice(2), 'hex').toString('base64');
const spellTime = (text: string): string =>
  text.replace(/^([\d-]+)(?: ([\d:.]+)(?:\+00)?)?$/, (_all, day, time = '00:00:00') => `${day}T${time}Z`);

/** A list whose elements follow the same rules as a column. Arrays of more dimensions keep PostgreSQL's JSON. */
const listOf = (element: ColumnType['json']): ColumnType => ({
  kind: 'json',
  json: (value) =>
    `case when array_ndims(${value}) = 1` +
    ` then '[' || array_to_string(array(select ${element('e')} from unnest(${value}) e), ',', 'null') || ']'` +
    ` else ${toJson(value)} end`,
});

/** By OID. A domain is described as its base type. */
const TYPES: Readonly<Record<number, ColumnType>> = {
  16: { kind: 'boolean', name: 'boolean', json: asText, spell: spellBoolean },
  17: { kind: 'binary', name: 'bytea', json: base64, spell: spellBytes },
  18: { kind: 'string', json: toJson },
  19: { kind: 'string', json: toJson },
  20: { kind: 'number', name: 'int8', json: asText },
  21: { kind: 'number', name: 'int2', json: asText },
  23: { kind: 'number', name: 'int4', json: asText },
  [TEXT]: { kind: 'string', name: 'text', json: toJson },
  114: { kind: 'json', name: 'json', json: asText },
  142: { kind: 'xml', name: 'xml', json: toJson },
  [REAL]: { kind: 'number', name: 'float4', json: toJson },
  701: { kind: 'number', name: 'float8', json: toJson },
  1042: { kind: 'string', name: 'bpchar', json: toJson },
  1043: { kind: 'string', name: 'varchar', json: toJson },
  1082: { kind: 'timestamp', name: 'date', json: date, spell: spellTime },
  1114: { kind: 'timestamp', name: 'timestamp', json: timestamp, spell: spellTime },
  1184: { kind: 'timestamp', name: 'timestamptz', json: zoned, spell: spellTime },
  1700: { kind: 'number', name: 'numeric', json: decimal, spell: spellDecimal },
  2950: { kind: 'string', name: 'uuid', json: toJson },
  3802: { kind: 'json', name: 'jsonb', json: asText },
  1001: listOf(base64),
  1115: listOf(timestamp),
  1182: listOf(date),
  1185: listOf(zoned),
  1231: listOf(decimal),
};

const OTHER: ColumnType = { kind: 'other', json: toJson };

export function columnType(oid: number): ColumnType {
  return TYPES[oid] ?? OTHER;
}

export function spellValue(oid: number, text: string | null): string | null {
  return text === null ? null : (columnType(oid).spell?.(text) ?? text);
}
