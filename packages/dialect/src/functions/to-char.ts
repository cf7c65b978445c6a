import type { SqlFunction } from '../sql/extension-points.ts';
import { numberSymbols } from '../sql/nls.ts';
import { asNumber, asText } from '../types/conversions.ts';
import { fractionDigits, isDatetime, isInterval, isZoned, STRING } from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';

function formatDatetime({ sql, type, procedural }: Typed, model: string): string {
  // PL/SQL's TO_CHAR is a function like any other, whose parameter has all nine decimals.
  const digits = procedural ? 9 : fractionDigits(type);
  if (isZoned(type)) return `rowgate.zoned_to_char(${sql}, ${model}, ${digits})`;
  if (type.kind === 'timestamptz') return `rowgate.format_zoned(${sql}, null, ${model}, ${digits})`;
  return `rowgate.format_datetime(${sql}, ${model}, '${type.kind}', ${type.kind === 'date' ? 6 : digits})`;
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

    return { sql: formatDatetime(value, model), type: STRING };
  },
};
