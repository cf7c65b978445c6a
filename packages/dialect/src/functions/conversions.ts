import { fromText } from '../sql/from-text.ts';
import { asNumber } from '../types/conversions.ts';
import { DATE, FLOAT, INTERVAL_DS, INTERVAL_YM, NUMBER, SINGLE, TIMESTAMP, ZONED } from '../types/oracle-type.ts';
import { define, type FunctionTable, overloaded } from './define.ts';
import { toChar } from './to-char.ts';

const toClob = overloaded(['clob', 'clob', '$1'], ['blob', 'clob', `convert_from($1, 'UTF8')`]);
const same = define('string', 'string', '$1');

export const conversionFunctions: FunctionTable = {
  BIN_TO_NUM: {
    arity: [1, 128],
    emit(bits, { at }) {
      const terms = bits.map(
        (bit, index) => `rowgate.bit(${asNumber(bit, at)}) * ${2n ** BigInt(bits.length - 1 - index)}`,
      );
      return { sql: `(${terms.join(' + ')})`, type: NUMBER };
    },
  },
  CHARTOROWID: same,
  EMPTY_BLOB: define('', 'blob', `''::bytea`),
  EMPTY_CLOB: define('', 'clob', `''::text`),
  HEXTORAW: define('string', 'raw', 'rowgate.hextoraw($1)'),
  RAWTOHEX: overloaded(
    ['raw', 'string', 'rowgate.rawtohex($1)'],
    ['string', 'string', `rowgate.rawtohex(convert_to($1, 'UTF8'))`],
  ),
  ROWIDTOCHAR: same,
  TO_BINARY_DOUBLE: fromText(FLOAT),
  TO_BINARY_FLOAT: fromText(SINGLE),
  TO_BLOB: define('blob', 'blob', '$1'),
  TO_CHAR: toChar,
  TO_CLOB: toClob,
  TO_DATE: fromText(DATE),
  TO_DSINTERVAL: fromText(INTERVAL_DS),
  TO_LOB: overloaded(['clob', 'clob', '$1'], ['blob', 'blob', '$1']),
  TO_NCHAR: toChar,
  TO_NCLOB: toClob,
  TO_NUMBER: fromText(NUMBER),
  TO_TIMESTAMP: fromText(TIMESTAMP),
  TO_TIMESTAMP_TZ: fromText(ZONED),
  TO_UTC_TIMESTAMP_TZ: define('string', 'timestamptz', 'rowgate.to_utc_timestamp_tz($1)'),
  TO_YMINTERVAL: fromText(INTERVAL_YM),
};
