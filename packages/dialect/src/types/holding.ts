import { type Place, warn } from '@rowgate/syntax';
import { convert } from './conversions.ts';
import { fractionDigits, isBinary, isDatetime, isText, isZoned, type OracleType } from './oracle-type.ts';
import type { Typed } from './typed.ts';

/**
 * Converts a value for a variable, a column or a CAST, and rounds it as that type does. The sizes of text and of NUMBER
 * are left to the caller, since each of the three fails in its own way.
 */
export function held(value: Typed, type: OracleType, at: Place): Typed {
  const converted = convert(value, type, at);
  if (value.type.kind === 'null') return converted;
  if (isZoned(value.type) && type.kind === 'timestamptz' && !isZoned(type) && !('local' in type && type.local))
    warnOfLostZone(value, at);
  const sql = rounded(converted.sql, value.type, type);
  return sql === converted.sql ? converted : { sql, type };
}

function rounded(sql: string, from: OracleType, to: OracleType): string {
  // A LOB can be empty without being NULL. Other text and bytes cannot.
  if (isLob(from) && !isLob(to) && (isText(to) || isBinary(to))) return `nullif(${sql}, '')`;
  if (to.kind === 'number' && to.bits) return `rowgate.significant(${sql}, ${Math.ceil(to.bits * Math.log10(2))})`;
  const digits = fractionDigits(to);
  if ('leading' in to && to.leading !== undefined) return `rowgate.sized_interval(${sql}, ${to.leading}, ${digits})`;
  if (!isDatetime(to) || to.kind === 'date' || digits >= 6) return sql;
  if (isZoned(to)) return `rowgate.rounded(${sql}, ${digits})`;
  return `${sql}::${to.kind}(${digits})::${to.kind}`;
}

function isLob({ kind }: OracleType): boolean {
  return kind === 'clob' || kind === 'blob';
}

function warnOfLostZone({ sql }: Typed, at: Place): void {
  if (/, '(?:UTC|GMT|\+00:00)'::text\)$/i.test(sql)) return;
  warn(
    'This value is kept without its time zone, and is read back as the same instant in UTC. If the zone matters, keep it beside the value and apply AT TIME ZONE when you read it.',
    at,
  );
}
