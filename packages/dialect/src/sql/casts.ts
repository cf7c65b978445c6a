import type { AtTimeZone, Cast, Extract } from '@rowgate/syntax';
import { fail, type Place } from '@rowgate/syntax';
import { asText, convert } from '../types/conversions.ts';
import { held } from '../types/holding.ts';
import {
  columnType,
  DATE,
  fractionDigits,
  isDatetime,
  isInterval,
  isNumeric,
  isText,
  NUMBER,
  type OracleType,
  STRING,
  TIMESTAMP,
  TIMESTAMPTZ,
  typeName,
  ZONED,
} from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';
import { instantOf, inZone } from '../types/zones.ts';
import type { Context } from './context.ts';
import { emitExpression } from './expressions.ts';
import { fromText } from './from-text.ts';
import { resolveType } from './resolve-type.ts';
import { emitMultiset } from './subqueries.ts';

export function emitCast(node: Cast, context: Context): Typed {
  const { operand, format, onConversionError, at } = node;
  const type = resolveType(node.type, context);
  if (operand.kind === 'subquery' && operand.use === 'multiset') {
    return type.kind === 'collection'
      ? emitMultiset(operand.query, type, context)
      : fail('MULTISET must be cast to a collection type (ORA-22907).', at);
  }
  const value = emitExpression(operand, context);
  if (node.treat) return isText(value.type) ? { ...value, isJson: true } : value;
  const reads =
    isText(value.type) && (isNumeric(type) || isDatetime(type) || isInterval(type)) && (format || onConversionError);
  if (!reads) return limited(held(value, type, at), value, type);
  const site = {
    name: 'CAST',
    at,
    context,
    onConversionError: onConversionError && emitExpression(onConversionError, context),
  };
  const read = fromText(type).emit(format ? [value, emitExpression(format, context)] : [value], site);
  return limited(held(read, type, at), value, type);
}

/** Applies the type's length, precision and scale. Text is cut to fit; a number or a date that is too long is an error. */
function limited({ sql, isJson }: Typed, original: Typed, type: OracleType): Typed {
  if ((type.kind === 'string' || type.kind === 'char') && type.length) {
    const cut = isText(original.type) ? `left(${sql}, ${type.length})` : `rowgate.fitting(${sql}, ${type.length})`;
    return { sql: type.kind === 'char' ? `rpad(${cut}, ${type.length})` : cut, type, column: true };
  }
  if (type.kind === 'number' && type.precision !== undefined)
    return { sql: `${sql}::${columnType(type)}`, type, column: true };
  return { sql, type, isJson: isJson && isText(type) };
}

const DAY_FIELDS = ['YEAR', 'MONTH', 'DAY'];
const TIME_FIELDS = ['HOUR', 'MINUTE', 'SECOND'];

function fieldsOf({ kind }: OracleType): readonly string[] {
  if (kind === 'interval-ym') return ['YEAR', 'MONTH'];
  if (kind === 'interval-ds') return ['DAY', ...TIME_FIELDS];
  return kind === 'date' ? DAY_FIELDS : [...DAY_FIELDS, ...TIME_FIELDS];
}

/** From a value with a time zone, Oracle extracts the fields of UTC. */
export function emitExtract({ field, operand, at }: Extract, context: Context): Typed {
  if (field.startsWith('TIMEZONE_')) return zoneField(field, emitExpression(operand, context), at);
  const value = extractable(emitExpression(operand, context), at);
  if (!fieldsOf(value.type).includes(field)) {
    const advice = value.type.kind === 'date' ? ' Cast it to TIMESTAMP first.' : '';
    fail(`${typeName(value.type)} has no field ${field} (ORA-30076).${advice}`, at);
  }
  return { sql: `extract(${field.toLowerCase()} from ${value.sql})`, type: NUMBER };
}

function zoneField(field: string, value: Typed, at: Place): Typed {
  const sql = value.type.kind === 'timestamptz' ? convert(value, ZONED, at).sql : undefined;
  const fields: Readonly<Record<string, Typed>> = {
    TIMEZONE_HOUR: { sql: `extract(hour from rowgate.zone_shift(${sql}))`, type: NUMBER },
    TIMEZONE_MINUTE: { sql: `extract(minute from rowgate.zone_shift(${sql}))`, type: NUMBER },
    TIMEZONE_REGION: { sql: `rowgate.region_name(${sql})`, type: STRING },
    TIMEZONE_ABBR: { sql: `coalesce(rowgate.zone_abbreviation(${sql}), 'UNK')`, type: STRING },
  };
  return (sql && fields[field]) || fail(`${typeName(value.type)} has no field ${field} (ORA-30076).`, at);
}

function extractable(value: Typed, at: Place): Typed {
  if (isInterval(value.type)) return value;
  return convert(instantOf(value), value.type.kind === 'date' ? DATE : TIMESTAMP, at);
}

export function emitAtTimeZone({ operand, zone, at }: AtTimeZone, context: Context): Typed {
  const value = emitExpression(operand, context);
  const name = zone ? asText(emitExpression(zone, context), at) : "'+00:00'::text";
  return inZone(convert(value, TIMESTAMPTZ, at).sql, name, isDatetime(value.type) ? fractionDigits(value.type) : 9);
}
