import { fail, type Place } from '@rowgate/syntax';
import { sizedText } from './default-text.ts';
import { commonAncestor, recast, stepsUp } from './hierarchy.ts';
import {
  DATE,
  FLOAT,
  fractionDigits,
  isBinary,
  isDatetime,
  isInterval,
  isNativeArray,
  isNumeric,
  isSingle,
  isText,
  isZoned,
  NULL,
  NUMBER,
  type OracleType,
  postgresType,
  SINGLE,
  STRING,
  TIMESTAMPTZ,
  type TypeKind,
  typeName,
  withoutZone,
  ZONED,
} from './oracle-type.ts';
import { numberValue, type Typed } from './typed.ts';
import { instantOf, wallClock } from './zones.ts';

type Conversions = Readonly<Partial<Record<TypeKind, (sql: string) => string>>>;

const same = (sql: string): string => sql;
const cast =
  (type: string) =>
  (sql: string): string =>
    `${sql}::${type}`;
const call =
  (name: string) =>
  (sql: string): string =>
    `rowgate.${name}(${sql})`;

/** Oracle's implicit conversions: by target, then by source. `string` stands for all text and `raw` for all bytes. */
const CONVERSIONS: Readonly<Partial<Record<TypeKind, Conversions>>> = {
  string: {
    number: call('to_char'),
    float: call('to_char'),
    date: call('date_to_char'),

    raw: (sql) => `upper(encode(${sql}, 'hex'))`,
    boolean: (sql) => `upper(${sql}::text)`,
    xml: (sql) => `nullif(${sql}::text, '')`,
    json: cast('text'),
    other: (sql) => `nullif(${sql}::text, '')`,
  },
  number: {
    json: (sql) => `rowgate.to_number(${sql} #>> '{}')`,
    string: call('to_number'),
    float: (sql) => `${sql}::text::numeric`,
    boolean: (sql) => `${sql}::int::numeric`,
  },
  float: { string: call('to_double'), number: cast('float8') },
  date: {
    string: call('to_date'),
    timestamp: (sql) => `date_trunc('second', ${sql})`,
    timestamptz: (sql) => `date_trunc('second', ${sql} at time zone 'UTC')`,
  },
  timestamp: { string: call('to_timestamp'), date: same, timestamptz: (sql) => `(${sql} at time zone 'UTC')` },
  timestamptz: {
    string: call('to_timestamp_tz'),
    date: (sql) => `(${sql} at time zone 'UTC')`,
    timestamp: (sql) => `(${sql} at time zone 'UTC')`,
  },
  'interval-ds': { string: call('to_interval') },
  'interval-ym': { string: call('to_yminterval') },
  raw: { string: call('hextoraw') },
  boolean: { string: cast('boolean'), number: (sql) => `(${sql} <> 0)` },
  xml: { string: cast('xml') },
  json: { string: cast('jsonb') },
};

function family(type: OracleType): TypeKind {
  return isText(type) ? 'string' : isBinary(type) ? 'raw' : type.kind;
}

function conversion(from: OracleType, to: OracleType): ((sql: string) => string) | undefined {
  if (from.kind === 'null') return cast(postgresType(to));
  if (to.kind === 'null' || (family(from) === family(to) && postgresType(from) === postgresType(to))) return same;
  if (to.kind === 'object' && stepsUp(from, to)) return (sql) => recast({ sql, type: from }, to).sql;
  if (to.kind === 'collection' && from.kind === 'collection') {
    return postgresType(from.element) === postgresType(to.element) ? cast(to.postgres) : undefined;
  }
  if ((to.kind === 'other' || isNativeArray(to)) && isText(from)) return cast(postgresType(to));
  if (to.kind === 'other' && from.kind === 'number') return (sql) => `${sql}::text::${to.postgres}`;
  return CONVERSIONS[family(to)]?.[family(from)];
}

export function canConvert(from: OracleType, to: OracleType): boolean {
  if (isText(to) && (isDatetime(from) || isInterval(from))) return true;
  return conversion(withoutZone(from), withoutZone(to)) !== undefined;
}

/** Converts as Oracle does unasked. It does not apply a length, precision or scale. */
export function convert(value: Typed, to: OracleType, at: Place): Typed {
  const text = isText(to) ? sizedText(value) : undefined;
  if (text) return { sql: text, type: to };
  if (to.kind !== 'null' && isZoned(value.type) !== isZoned(to)) return acrossZones(value, to, at);
  if (to.kind === 'float' && value.type.kind !== 'null' && isSingle(value.type) !== isSingle(to))
    return acrossPrecisions(value, to, at);
  const apply = conversion(value.type, to);
  if (!apply)
    fail(`Expected ${typeName(to)} but this is ${typeName(value.type)} (ORA-00932). Convert it explicitly.`, at);
  if (apply === same) return to.kind === 'null' || to.kind === value.type.kind ? value : relabelled(value, to);

  if (to.kind === 'number' && /^-?\d+(?:\.\d+)?$/.test(value.constant ?? '')) return numberValue(value.constant ?? '');
  return { sql: apply(value.sql), type: to };
}

/** The same SQL as another type of its family. A CHAR column's native form would drop the padding. */
function relabelled(value: Typed, type: OracleType): Typed {
  return { ...value, type, column: false, native: value.native?.type === 'bpchar' ? undefined : value.native };
}

function acrossZones(value: Typed, to: OracleType, at: Place): Typed {
  if (!isZoned(to)) {
    const keepsInstant = to.kind === 'timestamptz' || (to.kind === 'timestamp' && to.inUtc);
    return convert(keepsInstant ? instantOf(value) : wallClock(value), to, at);
  }
  if (isText(value.type)) return { sql: `rowgate.to_zoned(${value.sql})`, type: to };
  const { sql } = convert(value, TIMESTAMPTZ, at);
  return { sql: `${sql}::${ZONED.postgres}`, type: to, native: { sql, type: 'timestamptz' } };
}

/** A BINARY_FLOAT is held as the double that its shortest digits spell, so that an answer shows 0.1 as 0.1. */
function acrossPrecisions(value: Typed, to: OracleType, at: Place): Typed {
  if (!isSingle(to)) return { sql: `${value.sql}::real::float8`, type: to };
  return { sql: `rowgate.single(${convert(value, FLOAT, at).sql})`, type: to };
}

/** SQL of type `text`. */
export function asText(value: Typed, at: Place): string {
  return convert(value, STRING, at).sql;
}

/** SQL of type `numeric`. */
export function asNumber(value: Typed, at: Place): string {
  return convert(value, NUMBER, at).sql;
}

/** SQL of type `timestamp`, in whole seconds. */
export function asDate(value: Typed, at: Place): string {
  return convert(value, DATE, at).sql;
}

/** SQL of type `integer`. The fraction is dropped, as Oracle does with positions and counts. */
export function asInteger(value: Typed, at: Place): string {
  const number = convert(value, NUMBER, at);
  if (/^-?\d{1,9}$/.test(number.constant ?? '') && number.native) return number.native.sql;
  return `trunc(${number.sql})::integer`;
}

/** Of two types that meet, the later in this list wins. */
const PRECEDENCE: readonly TypeKind[] = [
  'null',
  'char',
  'string',
  'clob',
  'raw',
  'blob',
  'number',
  'float',
  'date',
  'timestamp',
  'timestamptz',
];

function rank(type: OracleType): number {
  const index = PRECEDENCE.indexOf(type.kind);
  return index < 0 ? PRECEDENCE.length : index;
}

/** The type in which values are compared, without length or scale: text gives way to numbers and dates. */
export function commonType(types: readonly OracleType[]): OracleType {
  const winner = types.reduce((best, type) => (rank(type) > rank(best) ? type : best), NULL);
  const alike = types.filter(({ kind }) => kind === winner.kind);
  const precision = types.reduce((most, type) => Math.max(most, fractionDigits(type)), 0);
  if (winner.kind === 'object') return commonAncestor(winner, types);
  if (winner.kind === 'float') return alike.every(isSingle) ? SINGLE : FLOAT;
  if (winner.kind === 'timestamp') return { kind: winner.kind, precision };
  if (winner.kind === 'timestamptz') {
    const local = alike.every((type) => 'local' in type && type.local);
    return alike.some(isZoned) ? { ...ZONED, precision } : { kind: winner.kind, precision, local };
  }
  if (isInterval(winner)) {
    const leading = Math.max(...alike.map((type) => ('leading' in type ? type.leading : undefined) ?? 9));
    return { kind: winner.kind as 'interval-ds' | 'interval-ym', leading, precision };
  }
  return 'postgres' in winner ? winner : { kind: winner.kind };
}

/** Brings the branches of CASE, COALESCE or UNION to one type. Oracle does not mix text, numbers and dates there. */
export function unify(values: readonly Typed[], at: Place): Typed[] {
  const type = unifiedType(
    values.map((value) => value.type),
    at,
  );
  return values.map((value) => convert(value, type, at));
}

export function unifiedType(types: readonly OracleType[], at: Place): OracleType {
  const type = commonType(types);
  const group = (each: OracleType): string => (isNumeric(each) ? 'number' : isDatetime(each) ? 'date' : family(each));
  const stranger = types.find((each) => each.kind !== 'null' && group(each) !== group(type));
  if (stranger && type.kind !== 'other' && type.kind !== 'json') {
    fail(`${typeName(stranger)} and ${typeName(type)} cannot be mixed here (ORA-00932). Convert one of them.`, at);
  }
  const lengths = new Set(types.flatMap((each) => (each.kind === 'char' ? [each.length] : [])));
  return type.kind === 'char' && lengths.size > 1 ? STRING : type;
}
