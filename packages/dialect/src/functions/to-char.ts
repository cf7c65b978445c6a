import { refuse } from '@rowgate/syntax';
import type { SqlFunction } from '../sql/extension-points.ts';
import { numberSymbols } from '../sql/nls.ts';
import { asNumber, asText } from '../types/conversions.ts';
import { isDatetime, isInterval, type OracleType, STRING } from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';

/** Fraction digits that FF shows. */
function precision(type: OracleType): number {
  return type.kind === 'timestamp' ? (type.precision ?? 6) : 6;
}

function formatDatetime({ sql, type, zone }: Typed, model: string): string {
  if (type.kind === 'timestamptz') return `rowgate.format_zoned(${sql}, ${zone ?? 'null'}, ${model}, 6)`;
  return `rowgate.format_datetime(${sql}, ${model}, '${type.kind}', ${precision(type)})`;
}

/** The format models themselves are read by types/support, once for each plan when they are constant. */
export const toChar: SqlFunction = {
  arity: [1, 3],
  emit([value = NULL_VALUE, format, nls], { at }) {
    const symbols = numberSymbols(nls, at);

    if (!format && value.type.kind === 'clob') return { sql: `nullif(${value.sql}, '')`, type: STRING };
    // Oracle takes a format for an interval, and ignores it.
    if (!format || isInterval(value.type) || value.type.kind === 'null')
      return { sql: asText(value, at), type: STRING };
    const model = asText(format, at);
    if (!isDatetime(value.type)) {
      const sql = `rowgate.format_number(${asNumber(value, at)}, rowgate.number_model(${model}), ${symbols})`;
      return { sql, type: STRING };
    }
    if (value.zone && /TZD/i.test(format.constant ?? '')) refuse('The format element TZD', 'Use TZH:TZM or TZR', at);
    return { sql: formatDatetime(value, model), type: STRING };
  },
};
