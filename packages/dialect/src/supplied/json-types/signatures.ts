import { define, type FunctionTable, type Overload, overloaded } from '../../functions/define.ts';
import { type ProcedureTable, procedure, type SuppliedProcedure } from '../../functions/procedure.ts';
import { fill, TYPES, type TypeWord } from '../../functions/signature.ts';
import type { SqlFunction } from '../../sql/extension-points.ts';
import { type OracleType, postgresType } from '../../types/oracle-type.ts';
import type { SuppliedPackage } from '../supplied-package.ts';
import support from './support.sql?raw';

type Container = 'json_object' | 'json_array';
type Element = Container | 'json_element';

const ELEMENTS: readonly Element[] = ['json_element', 'json_object', 'json_array'];
const SELF = 'rowgate.dom_self($1)';

const as = (type: Element, sql: string): string => `${sql}::rowgate.${type}_t`;
const narrowed = (type: Container, sql: string): string =>
  as(type, `rowgate.dom_of_kind(${sql}, '${type.slice('json_'.length).toUpperCase()}')`);

/** The JSON text of a value of each type that PUT and APPEND take. */
const STORED: readonly (readonly [type: TypeWord, json: string])[] = [
  ['string', 'to_json($1)::text'],
  ['clob', 'to_json($1)::text'],
  ['number', 'trim_scale($1)::text'],
  ['boolean', '$1::text'],
  ['date', 'to_json($1)::text'],
  ['timestamp', `to_json(to_char($1, 'YYYY-MM-DD"T"HH24:MI:SS.US'))::text`],
  ...ELEMENTS.map((type) => [type, '$1::text'] as const),
];

/** How a scalar is read, by the ending of GET_ and TO_. */
const SCALARS: readonly (readonly [name: string, result: TypeWord, template: string])[] = [
  ['NUMBER', 'number', 'rowgate.dom_number($1)'],
  ['BOOLEAN', 'boolean', 'rowgate.dom_boolean($1)'],
  ['DATE', 'date', `date_trunc('second', rowgate.dom_timestamp($1))`],
  ['TIMESTAMP', 'timestamp', 'rowgate.dom_timestamp($1)'],
];

function elementMethods(self: Element): FunctionTable {
  const method = (result: Overload[1], template: string): SqlFunction => define(self, result, template);
  const isOneOf = (...kinds: string[]): SqlFunction =>
    method('boolean', `(rowgate.dom_kind(${SELF}) in ('${kinds.join("', '")}'))`);
  return {
    ...Object.fromEntries(
      ['OBJECT', 'ARRAY', 'STRING', 'NUMBER', 'BOOLEAN', 'NULL'].map((kind) => [`IS_${kind}`, isOneOf(kind)]),
    ),
    ...Object.fromEntries(
      SCALARS.map(([name, result, template]) => [`TO_${name}`, method(result, fill(template, [SELF]))]),
    ),
    CLONE: method(self, as(self, SELF)),
    GET_SIZE: method('integer', 'rowgate.dom_size($1)'),
    IS_FALSE: method('boolean', `(${SELF} = 'false')`),
    IS_SCALAR: isOneOf('STRING', 'NUMBER', 'BOOLEAN', 'NULL'),
    IS_TRUE: method('boolean', `(${SELF} = 'true')`),
    STRINGIFY: method('string', SELF),
    TO_BLOB: method('blob', `convert_to(${SELF}, 'UTF8')`),
    TO_CLOB: method('clob', SELF),
    TO_STRING: method('string', SELF),
  };
}

function containerMethods(self: Container, key: TypeWord): FunctionTable {
  const found = 'rowgate.dom_get($1, $2)';
  const getter = (result: Overload[1], template: string): SqlFunction => define(`${self}, ${key}`, result, template);
  return {
    ...elementMethods(self),
    ...Object.fromEntries(
      SCALARS.map(([name, result, template]) => [`GET_${name}`, getter(result, fill(template, [found]))]),
    ),
    GET: getter('json_element', as('json_element', `(${found})`)),
    GET_ARRAY: getter('json_array', narrowed('json_array', found)),
    GET_CLOB: getter('clob', `rowgate.dom_text(${found})`),
    GET_OBJECT: getter('json_object', narrowed('json_object', found)),
    GET_STRING: getter('string', `rowgate.dom_text(${found})`),
    GET_TYPE: getter('string', `regexp_replace(rowgate.dom_kind(${found}), '^[^OA].*', 'SCALAR')`),
  };
}

const FUNCTION_METHODS: Readonly<Record<Element, FunctionTable>> = {
  json_element: elementMethods('json_element'),
  json_array: containerMethods('json_array', 'integer'),
  json_object: {
    ...containerMethods('json_object', 'string'),
    GET_KEYS: define('json_object', 'strings', 'rowgate.dom_keys($1)'),
    HAS: define('json_object, string', 'boolean', '(rowgate.dom_get($1, $2) is not null)'),
  },
};

function changing(self: Container, list: string, template: string): SuppliedProcedure {
  return procedure(`self in out ${self}, ${list}`, as(self, template));
}

const PROCEDURE_METHODS: Readonly<Record<Element, ProcedureTable>> = {
  json_element: {},
  json_object: {
    PUT: STORED.map(([type, json]) =>
      changing('json_object', `key string, val ${type}`, `rowgate.dom_put($1, $2, ${fill(json, ['$3'])})`),
    ),
    PUT_NULL: [changing('json_object', 'key string', 'rowgate.dom_put($1, $2, null)')],
    REMOVE: [changing('json_object', 'key string', 'rowgate.dom_replace($1, $2, null, null)')],
    RENAME_KEY: [changing('json_object', 'keyold string, keynew string', 'rowgate.dom_replace($1, $2, $3, null)')],
  },
  json_array: {
    APPEND: STORED.map(([type, json]) =>
      changing('json_array', `val ${type}`, `rowgate.dom_append($1, ${fill(json, ['$2'])})`),
    ),
    APPEND_NULL: [changing('json_array', '', 'rowgate.dom_append($1, null)')],
    PUT: STORED.map(([type, json]) =>
      changing(
        'json_array',
        `pos integer, val ${type}, overwrite boolean = false`,
        `rowgate.dom_splice($1, $2, coalesce(${fill(json, ['$3'])}, 'null'), $4)`,
      ),
    ),
    REMOVE: [changing('json_array', 'pos integer', 'rowgate.dom_splice($1, $2, null, true)')],
  },
};

function parsers(type: Element, opener: string): Overload[] {
  return [
    ['clob', type, as(type, `rowgate.dom_parse($1, '${opener}')`)],
    ['blob', type, as(type, `rowgate.dom_parse(convert_from($1, 'UTF8'), '${opener}')`)],
  ];
}

function constructors(type: Container, empty: string): FunctionTable {
  const name = `${type.toUpperCase()}_T`;
  const fromText = parsers(type, empty.charAt(0));
  const fromElement = ELEMENTS.map((from): Overload => [from, type, narrowed(type, '$1')]);
  return {
    [name]: overloaded(['', type, as(type, `'${empty}'`)], ...fromText, ...fromElement),
    [`${name}.PARSE`]: overloaded(...fromText),
  };
}

/** JSON_ELEMENT_T, JSON_OBJECT_T and JSON_ARRAY_T. */
export const JSON_TYPES: SuppliedPackage = {
  procedures: {},
  support: [support],
  functions: {
    ...constructors('json_object', '{}'),
    ...constructors('json_array', '[]'),
    'JSON_ELEMENT_T.PARSE': overloaded(...parsers('json_element', '')),
  },
};

function member<Entry>(
  tables: Readonly<Record<Element, Readonly<Record<string, Entry>>>>,
  type: OracleType,
  name: string,
): Entry | undefined {
  const element = ELEMENTS.find((each) => postgresType(TYPES[each]) === postgresType(type));
  return element && Object.hasOwn(tables[element], name) ? tables[element][name] : undefined;
}

/** A method that changes its object, such as PUT. Its first parameter is SELF. */
export function findMethod(type: OracleType, name: string): readonly SuppliedProcedure[] | undefined {
  return member(PROCEDURE_METHODS, type, name);
}

/** A method that gives a value, such as GET_STRING. Its first argument is the object. */
export function findFunctionMethod(type: OracleType, name: string): SqlFunction | undefined {
  return member(FUNCTION_METHODS, type, name);
}
