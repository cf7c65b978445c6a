import { refuse } from '@rowgate/syntax';
import { asText, convert } from '../types/conversions.ts';
import { FLOAT, isNumeric, isSingle, isText, isZoned, type OracleType, widest } from '../types/oracle-type.ts';
import { NULL_VALUE, type Typed } from '../types/typed.ts';
import type { CallSite, SqlFunction } from './extension-points.ts';
import { numberSymbols } from './nls.ts';

/** How text becomes a value of one type. */
interface Reading {
  readonly convert: (text: string) => string;
  /** Whether `convert` would succeed. */
  readonly test: (text: string) => string;
}

function numberReading(type: OracleType, format: Typed | undefined, symbols: string, site: CallSite): Reading {
  const pattern = format && `rowgate.number_pattern(rowgate.number_model(${asText(format, site.at)}), ${symbols})`;
  const cast = type.kind === 'float' ? '::float8' : '';
  if (cast && !pattern)
    return {
      convert: (text) => `rowgate.to_double(${text})`,
      test: (text) => `rowgate.converts(${text}, 'double', null, null)`,
    };
  return {
    convert: (text) => (pattern ? `rowgate.parse_number(${text}, ${pattern})` : `rowgate.to_number(${text})`) + cast,
    test: (text) => `rowgate.converts(${text}, 'number', ${pattern ?? 'null'}, null)`,
  };
}

function datetimeReading(type: OracleType, format: Typed | undefined, { at }: CallSite): Reading {
  const kind = type.kind === 'timestamptz' ? 'timestamp_tz' : type.kind;
  const elements = format && `rowgate.date_elements(${asText(format, at)})`;
  const model = format?.constant?.replace(/"[^"]*"/g, '').toUpperCase() ?? '';
  const compound = /\b(DS|DL|TS|B\.?C|A\.?D)\b/.exec(model);
  if (compound) refuse(`Reading a date with ${compound[0]}`, 'Write the elements out, as in MM/DD/YYYY', at);
  // With nothing taken from today's date, the planner can read a constant once and an index can hold the result.
  const parse = /YYYY/.test(model) && /MM|MON/.test(model) ? 'parse_whole' : 'parse';
  return {
    convert(text) {
      if (!elements) return `rowgate.to_${isZoned(type) ? 'zoned' : kind}(${text})`;
      if (type.kind !== 'timestamptz') return `rowgate.${parse}_datetime(${text}, ${elements}, '${kind}')`;
      return `rowgate.${parse}_zoned(${text}, ${elements})${isZoned(type) ? '' : '::timestamptz'}`;
    },
    test: (text) => `rowgate.converts(${text}, '${kind}', null, ${elements ?? 'null'})`,
  };
}

function reading(type: OracleType, [, format, nls]: readonly Typed[], site: CallSite): Reading {
  const symbols = numberSymbols(nls, site.at);
  if (isNumeric(type)) return numberReading(type, format, symbols, site);
  if (!type.kind.startsWith('interval')) return datetimeReading(type, format, site);
  const kind = type.kind === 'interval-ds' ? 'dsinterval' : 'yminterval';
  return {
    convert: (text) => `rowgate.to_${kind}(${text})`,
    test: (text) => `rowgate.converts(${text}, '${kind}', null, null)`,
  };
}

/** TO_NUMBER, TO_DATE and their kin. Like Oracle's, they turn a date into text first, and so may lose its time. */
export function fromText(type: OracleType): SqlFunction {
  return {
    arity: [1, 3],
    conversionDefault: true,
    emit(args, site) {
      const [value = NULL_VALUE, format] = args;
      const { at, onConversionError: fallback } = site;
      if (isNumeric(type) && isNumeric(value.type) && !format) return convert(value, type, at);
      const { convert: read, test } = reading(type, args, site);
      const text = asText(value, at);
      const result = (sql: string): Typed =>
        isSingle(type) ? convert({ sql, type: FLOAT }, type, at) : { sql, type: widest(type) };
      if (!fallback) return result(read(text));
      const otherwise = isText(fallback.type) ? read(fallback.sql) : convert(fallback, type, at).sql;
      return result(`case when ${test(text)} then ${read(text)} else ${otherwise} end`);
    },
  };
}
