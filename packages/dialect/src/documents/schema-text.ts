import type { Place } from '@rowgate/syntax';
import { convert } from '../types/conversions.ts';
import { columnType, isDatetime, isNumeric, type OracleType, STRING, TIMESTAMP } from '../types/oracle-type.ts';
import type { Typed } from '../types/typed.ts';

/** Text from an XML or JSON document as a SQL type. Dates are ISO 8601, and text is cut or padded to a stated length. */
export function fromSchemaText(sql: string, type: OracleType, at: Place): Typed {
  if (isDatetime(type)) return convert({ sql: `rowgate.iso_timestamp(nullif(${sql}, ''))`, type: TIMESTAMP }, type, at);
  const text = `nullif(${isNumeric(type) ? `btrim(${sql}, E' \\t\\r\\n')` : sql}, '')`;
  const value = convert({ sql: text, type: STRING }, type, at).sql;
  if (type.kind === 'number' && type.precision) return { sql: `${value}::${columnType(type)}::numeric`, type };
  if (type.kind === 'string' && type.length) return { sql: `left(${value}, ${type.length})`, type };
  return { sql: type.kind === 'char' ? `rpad(${value}, ${type.length ?? 1})` : value, type };
}
