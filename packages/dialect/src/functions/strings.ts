import { refuse } from '@rowgate/syntax';
import { concatenate } from '../sql/arithmetic.ts';
import type { SqlFunction } from '../sql/extension-points.ts';
import { argument, define, type FunctionTable, overloaded, refused } from './define.ts';

/** A RAW is read as its hexadecimal text. */
const length = overloaded(
  ['string', 'integer', 'length($1)'],
  ['raw', 'integer', '(2 * length($1))'],
  ['blob', 'integer', 'length($1)'],
);
const substr = overloaded(
  ['string, integer, integer = 1000000000', 'text', 'rowgate.substr($1, $2, $3)'],
  ['raw, integer, integer = 1000000000', 'string', 'rowgate.substr(rowgate.rawtohex($1), $2, $3)'],
  ['blob, integer, integer = 1000000000', 'blob', 'rowgate.substr($1, $2, $3)'],
);
const instr = define('string, string, integer = 1, integer = 1', 'integer', 'rowgate.instr($1, $2, $3, $4)');
const firstPlace = define('string, string', 'integer', 'strpos($1, $2)');
const anyCharacter = define('number', 'string', 'rowgate.chr($1)');

const chr: SqlFunction = {
  ...anyCharacter,
  emit(args, site) {
    if (argument(args, 0).constant === '0')
      refuse('CHR(0)', 'Its text cannot hold that character: use another', site.at);
    return anyCharacter.emit(args, site);
  },
};

const SORT_KEYS: Readonly<Record<string, string>> = {
  BINARY: '$1',
  BINARY_CI: 'lower($1)',
  BINARY_AI: `regexp_replace(normalize(lower($1), nfd), E'[\\u0300-\\u036f]', '', 'g')`,
};

const nlssort: SqlFunction = {
  arity: [1, 2],
  emit(args, site) {
    const sort = args[1] ? /^\s*NLS_SORT\s*=\s*(\w+)\s*$/i.exec(args[1].constant ?? '')?.[1] : 'BINARY';
    const key =
      SORT_KEYS[sort?.toUpperCase() ?? ''] ??
      refuse('NLSSORT with a linguistic sort', 'Use BINARY_CI or BINARY_AI', site.at);
    return define('string', 'raw', `(convert_to(${key}, 'UTF8') || decode('00', 'hex'))`).emit(args.slice(0, 1), site);
  },
};

export const stringFunctions: FunctionTable = {
  NLS_CHARSET_ID: define('string', 'integer', `(rowgate.charset_ids() ->> upper($1))::integer`),
  ASCII: define('string', 'number', 'rowgate.ascii($1)'),
  ASCIISTR: define('string', 'string', 'rowgate.asciistr($1)'),
  CHR: chr,
  COMPOSE: define('string', 'text', 'normalize($1, nfc)'),
  CONCAT: {
    arity: [2, Number.POSITIVE_INFINITY],
    emit: (args, { at }) => concatenate(args, at),
  },
  CONVERT: refused('Text is always UTF-8 here: use UTL_I18N.STRING_TO_RAW for bytes in another character set'),
  DECOMPOSE: define('string', 'text', 'normalize($1, nfd)'),
  INITCAP: define('string', 'first', 'initcap($1)'),
  INSTR: { ...instr, emit: (args, site) => (args.length === 2 ? firstPlace : instr).emit(args, site) },
  INSTR4: instr,
  INSTRB: define(
    'string, string, integer = 1, integer = 1',
    'integer',
    `rowgate.instr(convert_to($1, 'UTF8'), convert_to($2, 'UTF8'), $3, $4)`,
  ),
  INSTRC: instr,
  LENGTH: length,
  LENGTH4: length,
  LENGTHB: overloaded(['string', 'integer', 'octet_length($1)'], ['blob', 'integer', 'length($1)']),
  LENGTHC: define('string', 'integer', 'length(normalize($1, nfc))'),
  LOWER: define('string', 'first', 'lower($1)'),
  LPAD: define(`string, integer, string = ' '`, 'text', `nullif(lpad($1, $2, $3), '')`),
  LTRIM: define(`string, string = ' '`, 'text', `nullif(ltrim($1, $2), '')`),
  NCHR: define('integer', 'string', 'chr($1)'),
  NLS_INITCAP: define('string', 'first', 'initcap($1)'),
  NLS_LOWER: define('string', 'first', 'lower($1)'),
  NLS_UPPER: define('string', 'first', 'upper($1)'),
  NLSSORT: nlssort,
  REPLACE: define(
    'string, string, string = null',
    'text',
    `nullif(replace($1, coalesce($2, ''), coalesce($3, '')), '')`,
  ),
  REVERSE: define('string', 'first', 'reverse($1)'),
  RPAD: define(`string, integer, string = ' '`, 'text', `nullif(rpad($1, $2, $3), '')`),
  RTRIM: define(`string, string = ' '`, 'text', `nullif(rtrim($1, $2), '')`),
  SOUNDEX: define('string', 'string', 'rowgate.soundex($1)'),
  SUBSTR: substr,
  SUBSTR4: substr,
  SUBSTRB: define('string, integer, integer = 1000000000', 'string', 'rowgate.substrb($1, $2, $3)'),
  SUBSTRC: substr,
  TO_SINGLE_BYTE: define('string', 'first', 'rowgate.to_single_byte($1)'),
  TRANSLATE: define('string, string, string', 'string', `nullif(translate($1, $2, $3), '')`),
  TRIM: overloaded(
    ['string', 'text', `nullif(btrim($1), '')`],
    ['string, string', 'text', `nullif(btrim($1, rowgate.trim_character($2)), '')`],
  ),
  UNISTR: define('string', 'string', 'rowgate.unistr($1)'),
  UPPER: define('string', 'first', 'upper($1)'),
};
