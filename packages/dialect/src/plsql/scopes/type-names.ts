import type { TypeName } from '@rowgate/syntax';
import { fail } from '@rowgate/syntax';
import type { CollectionDefinition, Range, TypeDefinition } from '@rowgate/syntax/plsql';
import { type DictionaryQuery, findInDictionary } from '../../catalog/dictionary.ts';
import { resolveType } from '../../sql/resolve-type.ts';
import {
  CURSOR,
  INTERVAL_DS,
  INTERVAL_YM,
  isText,
  NUMBER,
  type OracleType,
  RAW,
  STRING,
  TIMESTAMP,
  widest,
  withoutZone,
  ZONED,
} from '../../types/oracle-type.ts';
import { suppliedArray } from '../calls/supplied-arrays.ts';
import { cursorRow } from '../statements/cursor-queries.ts';
import { sqlContext } from '../values/evaluate.ts';
import { collectionType, recordType } from '../values/generated-types.ts';
import { constrain } from '../values/plsql-types.ts';
import { isSparse } from '../values/sparse-tables.ts';
import { lookUp, meaningOf } from './look-up.ts';
import { type Declarations, detached } from './symbols.ts';

const MOST = 2 ** 31 - 1;

function integer(range: Range, notNull = false): OracleType {
  return constrain(NUMBER, { range, notNull });
}

/** The types that only PL/SQL has, and those that it takes without a size. */
const PLSQL_TYPES: Readonly<Record<string, () => OracleType>> = {
  PLS_INTEGER: () => integer([-MOST - 1, MOST]),
  BINARY_INTEGER: () => integer([-MOST - 1, MOST]),
  SIMPLE_INTEGER: () => integer([-MOST - 1, MOST], true),
  NATURAL: () => integer([0, MOST]),
  NATURALN: () => integer([0, MOST], true),
  POSITIVE: () => integer([1, MOST]),
  POSITIVEN: () => integer([1, MOST], true),
  SIGNTYPE: () => integer([-1, 1]),
  SYS_REFCURSOR: () => CURSOR,
  TIMESTAMP_UNCONSTRAINED: () => widest(TIMESTAMP),
  TIMESTAMP_TZ_UNCONSTRAINED: () => widest(ZONED),
  TIMESTAMP_LTZ_UNCONSTRAINED: () => ({ kind: 'timestamptz', precision: 9, local: true }),
  DSINTERVAL_UNCONSTRAINED: () => INTERVAL_DS,
  YMINTERVAL_UNCONSTRAINED: () => INTERVAL_YM,
  DBMS_ID: () => STRING,
  DBMS_QUOTED_ID: () => STRING,
  VARCHAR2: () => STRING,
  NVARCHAR2: () => STRING,
  VARCHAR: () => STRING,
  STRING: () => STRING,
  RAW: () => RAW,
};

export function typeOf(name: TypeName, scope: Declarations): OracleType {
  return resolveType(name, sqlContext(detached(scope)));
}

/** The `type` hook of the SQL emitter: undefined leaves the name to the built-in types and the catalog. */
export function declaredType(name: TypeName, scope: Declarations): OracleType | undefined {
  if (name.anchor) return name.anchor === 'TYPE' ? anchoredType(name, scope) : rowType(name, scope);
  const meaning = meaningOf(name, scope);
  const [size] = name.sizes;
  if (meaning?.kind === 'type') return size === undefined ? meaning.type : sized(meaning.type, name.sizes);
  const text = name.parts.join('.').replace(/^SYS\./, '');
  const supplied = suppliedArray(text, scope.catalog);
  if (supplied) return supplied;
  const type = Object.hasOwn(PLSQL_TYPES, text) ? PLSQL_TYPES[text]?.() : undefined;
  return type && size !== undefined ? sized(type, name.sizes) : type;
}

function sized(type: OracleType, [size = 0, scale = 0]: readonly number[]): OracleType {
  return type.kind === 'number' ? { ...type, precision: size, scale } : ({ ...type, length: size } as OracleType);
}

function fieldType(type: OracleType | undefined, names: readonly string[]): OracleType | undefined {
  return names.reduce(
    (outer, name) => (outer?.kind === 'object' ? outer.fields.find((field) => field.name === name)?.type : undefined),
    type,
  );
}

function anchoredType({ parts, at }: TypeName, scope: Declarations): OracleType {
  const found = lookUp(parts, scope, at);
  const declared = found && 'type' in found.meaning && fieldType(found.meaning.type, parts.slice(found.length));
  if (declared) return declared;
  const table = parts.length > 1 ? relationNamed(parts.slice(0, -1), scope) : undefined;
  const column = table?.columns.find(({ name }) => name === parts.at(-1));
  // A variable can keep the zone that the column cannot.
  if (column?.type.kind === 'timestamptz' && !('local' in column.type))
    return { ...ZONED, precision: column.type.precision };
  return column?.type ?? fail(`${parts.join('.')} is neither a variable nor a column (PLS-00201).`, at);
}

function relationNamed(
  parts: readonly string[],
  { catalog }: Declarations,
): Pick<DictionaryQuery, 'name' | 'columns'> | undefined {
  const [schema, name = ''] = [parts.at(-2), parts.at(-1)];
  return catalog.table(schema, name) ?? findInDictionary(schema, name, catalog);
}

function rowType(name: TypeName, scope: Declarations): OracleType {
  const { parts, at } = name;
  const meaning = meaningOf(name, scope);
  if (meaning?.kind === 'cursor') return cursorRow(meaning);
  if (meaning?.kind === 'variable' && 'row' in meaning.type) return meaning.type.row as OracleType;
  const table = relationNamed(parts, scope);
  if (!table) fail(`${parts.join('.')} is not a table, a view or a cursor (PLS-00201).`, at);
  return recordType(`${table.name}%ROWTYPE`, table.columns, scope.catalog);
}

/**
 * The type of a field or an element. A package's own records and collections are known by their shape to code that an
 * earlier release translated, so they go on holding instants without their zones.
 */
export function partType(type: OracleType, { names, parent }: Declarations): OracleType {
  return names.length > 0 && !parent?.parent ? withoutZone(type) : type;
}

export function definedType(name: string, definition: TypeDefinition, scope: Declarations): OracleType {
  switch (definition.form) {
    case 'collection':
      return definedCollection(name, definition, scope);
    case 'ref cursor':
      return definition.returns ? constrain(CURSOR, { row: typeOf(definition.returns, scope) }) : CURSOR;
    case 'subtype': {
      const { base, range, notNull } = definition;
      return constrain(typeOf(base, scope), { ...(range && { range }), ...(notNull && { notNull }) });
    }
    default: {
      const fields = definition.fields.map(({ name: field, type, notNull, initial }) => ({
        name: field,
        type: constrain(partType(typeOf(type, scope), scope), notNull ? { notNull } : {}),
        initial: initial && { value: initial, scope },
      }));
      return recordType(name, fields, scope.catalog);
    }
  }
}

function definedCollection(name: string, definition: CollectionDefinition, scope: Declarations): OracleType {
  const { element, key, limit } = definition;
  const keyType = key && typeOf(key, scope);
  if (key && keyType && !isText(keyType) && keyType.kind !== 'number') {
    fail('An associative array is indexed by PLS_INTEGER or VARCHAR2 (PLS-00315).', key.at);
  }
  return collectionType(
    name,
    constrain(partType(typeOf(element, scope), scope), definition.notNull ? { notNull: true } : {}),
    { key: keyType, limit, sparse: isSparse(definition) },
    scope.catalog,
  );
}
