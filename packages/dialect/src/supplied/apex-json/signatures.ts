import { constant, define, type Overload, overloaded } from '../../functions/define.ts';
import { noEffect, procedure, type SuppliedProcedure } from '../../functions/procedure.ts';
import { fill, type TypeWord } from '../../functions/signature.ts';
import type { SqlFunction } from '../../sql/extension-points.ts';
import { textValue } from '../../types/typed.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';
import reading from './reading.sql?raw';
import writing from './writing.sql?raw';

const SECONDS = 'yyyy-mm-dd"T"hh24:mi:ss';
const ISO_DATE = `${SECONDS}"Z"`;
const ISO_TIMESTAMP = `${SECONDS}.ff"Z"`;
const ISO_ZONED = `${SECONDS}.fftzh:tzm`;

/** How a value of each type is written: SQL for its JSON text, and for dates the default of `p_format`. */
const WRITTEN: readonly (readonly [type: TypeWord, json: string, format?: string])[] = [
  ['string', 'to_json($1)::text'],
  ['clob', 'to_json($1)::text'],
  ['number', 'trim_scale($1)::text'],
  ['boolean', '$1::text'],
  ['date', `to_json(rowgate.format_datetime($1, $2, 'date', 0))::text`, ISO_DATE],
  ['timestamp', `to_json(rowgate.format_datetime($1, $2, 'timestamp', 6))::text`, ISO_TIMESTAMP],
  ['timestamptz', 'to_json(rowgate.format_zoned($1, null, $2, 6))::text', ISO_ZONED],
  ['blob', `to_json(replace(encode($1, 'base64'), chr(10), ''))::text`],
  ['strings', 'to_json($1)::text'],
  ['numbers', 'to_json($1)::text'],
];

function valueParameters(type: TypeWord, format?: string): string {
  const name = type === 'strings' || type === 'numbers' ? 'p_values' : 'p_value';
  return `${name} ${type}${format ? `, p_format string = '${format}'` : ''}`;
}

/** An array's element, where NULL is written; and an object's member, where it is left out unless asked for. */
function writers(type: TypeWord, json: string, format?: string): SuppliedProcedure[] {
  const value = valueParameters(type, format);
  return [
    procedure(value, `rowgate.write_json(null, ${json}, true)`),
    procedure(
      `p_name string, ${value}, p_write_null boolean = false`,
      `rowgate.write_json($1, ${fill(json, ['$2', '$3'])}, ${format ? '$4' : '$3'})`,
    ),
  ];
}

const PLACEHOLDERS = [0, 1, 2, 3, 4].map((n) => `p${n} string = null`).join(', ');
const PATH = 'rowgate.json_path($1, $2, $3, $4, $5, $6)';
const GLOBAL_VALUES = `'true'`;
const VALUES = `p_values json_values = ${GLOBAL_VALUES}`;

const rows = (cursor: string): string => `json_strip_nulls(rowgate.cursor_json(${cursor}, true)::json)::text`;
const fragment = (text: string): SuppliedProcedure[] => [procedure('', `rowgate.write_json_fragment('${text}')`)];
const opener = (text: string): SuppliedProcedure[] => [
  procedure('p_name string = null', `rowgate.write_json($1, '${text}', true)`),
];

/** A function of what is at a path. `extra` are its parameters from `$7` on; `ENTRY` is the entry at the path. */
function reader(extra: readonly string[], result: Overload[1], template: string): SqlFunction {
  const place = `$${7 + extra.length}, ${PATH}`;
  return define(
    ['p_path string', PLACEHOLDERS, ...extra, VALUES].join(', '),
    result,
    template
      .replace('ENTRY', () => `rowgate.json_entry(${place})`)
      .replace('LIST', () => `rowgate.json_entries(${place})`),
  );
}

const text = (type: 'string' | 'clob'): SqlFunction =>
  reader([`p_default ${type} = null`], type, `rowgate.json_entry_text(ENTRY, 'string number boolean', $7)`);
const datetime = (type: TypeWord, template: string): SqlFunction =>
  reader([`p_default ${type} = null`, 'p_format string = null'], type, template);
const zoned = datetime(
  'timestamptz',
  `(rowgate.json_entry_datetime(ENTRY, $7 at time zone 'UTC', $8) at time zone 'UTC')`,
);
const format = (model: string): SqlFunction => ({ arity: [0, 0], emit: () => textValue(model) });

const KINDS = ['NULL', 'TRUE', 'FALSE', 'NUMBER', 'VARCHAR2', 'OBJECT', 'ARRAY', 'CLOB'];

export const APEX_JSON: SuppliedPackage = suppliedPackage('APEX_JSON', {
  functions: {
    ...Object.fromEntries(KINDS.map((kind, index) => [`C_${kind}`, constant(index + 1)])),
    C_DATE_ISO8601: format(ISO_DATE),
    C_TIMESTAMP_ISO8601_FF: format(ISO_TIMESTAMP),
    C_TIMESTAMP_ISO8601_FF_TZD: format(ISO_ZONED),
    DOES_EXIST: reader([], 'boolean', '(ENTRY is not null)'),
    G_VALUES: define('', 'json_values', `${GLOBAL_VALUES}::jsonb`),
    GET_BOOLEAN: reader(
      ['p_default boolean = null'],
      'boolean',
      `rowgate.json_entry_text(ENTRY, 'boolean', $7::text)::boolean`,
    ),
    GET_CLOB: text('clob'),
    GET_CLOB_OUTPUT: define('p_free boolean = false', 'clob', 'rowgate.json_clob_output($1)'),
    GET_COUNT: reader([], 'integer', 'rowgate.json_entry_count(ENTRY)'),
    GET_DATE: datetime('date', `date_trunc('second', rowgate.json_entry_datetime(ENTRY, $7, $8))`),
    GET_MEMBERS: reader([], 'strings', 'rowgate.json_entry_members(ENTRY)'),
    GET_NUMBER: reader(['p_default number = null'], 'number', 'rowgate.json_entry_number(ENTRY, $7)'),
    GET_T_NUMBER: reader([], 'numbers', 'rowgate.to_numbers(rowgate.json_entries_text(LIST))'),
    GET_T_VARCHAR2: reader([], 'strings', 'rowgate.json_entries_text(LIST)'),
    GET_TIMESTAMP: datetime('timestamp', 'rowgate.json_entry_datetime(ENTRY, $7, $8)'),
    GET_TIMESTAMP_LTZ: zoned,
    GET_TIMESTAMP_TZ: zoned,
    GET_VALUE_KIND: reader([], 'integer', 'rowgate.json_entry_kind(ENTRY)'),
    GET_VARCHAR2: text('string'),
    STRINGIFY: overloaded(
      ...WRITTEN.map(
        ([type, json, model]): Overload => [valueParameters(type, model), 'string', `coalesce(${json}, 'null')`],
      ),
    ),
    TO_MEMBER_NAME: define('p_string string', 'string', 'rowgate.json_member_name($1)'),
  },
  procedures: {
    CLOSE_ALL: fragment('*'),
    CLOSE_ARRAY: fragment(']'),
    CLOSE_OBJECT: fragment('}'),
    FLUSH: noEffect(''),
    FREE_OUTPUT: [procedure('', 'rowgate.free_json_output()')],
    INITIALIZE_CLOB_OUTPUT: [
      procedure(
        'p_dur number = null, p_cache boolean = true, p_indent number = null, p_preserve boolean = false',
        'rowgate.start_json_clob($4)',
      ),
    ],
    INITIALIZE_OUTPUT: [
      procedure(
        'p_http_header boolean = true, p_http_cache boolean = false, p_http_cache_etag string = null, p_indent number = null',
        'rowgate.start_json_output($1, $2, $3)',
      ),
    ],
    OPEN_ARRAY: opener('['),
    OPEN_OBJECT: opener('{'),
    PARSE: [
      procedure('p_source clob, p_strict boolean = true', 'rowgate.keep_json_values(rowgate.parse_json($1))'),
      procedure('p_values in out json_values, p_source clob, p_strict boolean = true', 'rowgate.parse_json($2)'),
    ],
    WRITE: [
      ...WRITTEN.flatMap((each) => writers(...each)),
      procedure('p_cursor cursor', `rowgate.write_json(null, ${rows('$1')}, true)`),
      procedure('p_name string, p_cursor cursor', `rowgate.write_json($1, ${rows('$2')}, true)`),
      procedure(
        `p_values json_values, p_path string = '.', ${PLACEHOLDERS}`,
        'rowgate.write_json(null, rowgate.json_at_path($1, rowgate.json_path($2, $3, $4, $5, $6, $7)), true)',
      ),
      procedure(
        `p_name string, p_values json_values, p_path string = '.', ${PLACEHOLDERS}, p_write_null boolean = false`,
        `rowgate.write_json($1, nullif(rowgate.json_at_path($2, rowgate.json_path($3, $4, $5, $6, $7, $8)), 'null'), $9)`,
      ),
    ],
    WRITE_RAW: [
      procedure('p_value clob', 'rowgate.write_json(null, $1, true)'),
      procedure('p_name string, p_value clob', 'rowgate.write_json($1, $2, true)'),
    ],
  },
  support: [reading, writing],
});
