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

/** A model that PostgreSQL's own `to_char` reads as Oracle does: it has a zero in the units and in each decimal. */
const PLAIN_MODEL = /^(?:FM)?((?:9,?)*(?:0,?)*0)(?:\.0+)?$/;

function formatNumber(number: string, { constant = '' }: Typed, model: string, symbols: string): string {
  const general = `${number}, rowgate.number_model(${model}), ${symbols}`;
  const whole = constant.length < 40 ? PLAIN_MODEL.exec(constant.toUpperCase())?.[1] : undefined;
  if (!whole) return `rowgate.format_number(${general})`;
  return `rowgate.format_plain_number(${general}, '${constant.toUpperCase()}', ${whole.replaceAll(',', '').replaceAll('0', '9')})`;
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
    if (!isDatetime(value.type))
      return { sql: formatNumber(asNumber(value, at), format, model, symbols), type: STRING };

    return { sql: formatDatetime(value, model), type: STRING };
  },
};
