import type { Catalog } from '../../catalog/catalog.ts';
import { BLOB, CLOB, DATE, NUMBER, type OracleType, STRING, TIMESTAMP } from '../../types/oracle-type.ts';
import type { Typed } from '../../types/typed.ts';
import { asList, wrap } from '../values/collections.ts';
import { fit } from '../values/fit.ts';
import { collectionType, recordType } from '../values/generated-types.ts';
import type { Collection } from '../values/plsql-types.ts';
import { type Formal, matchCall } from './arguments.ts';
import type { Use } from './built-ins.ts';

// The parts of supplied packages that need associative arrays, which only PL/SQL has.

const TEXTS = 'APEX_APPLICATION_GLOBAL.VC_ARR2';

/** All are indexed by integer. */
const ELEMENTS: ReadonlyMap<string, OracleType> = new Map([
  [TEXTS, STRING],
  ['APEX_APPLICATION_GLOBAL.N_ARR', NUMBER],
  ['DBMS_SQL.BLOB_TABLE', BLOB],
  ['DBMS_SQL.CLOB_TABLE', CLOB],
  ['DBMS_SQL.DATE_TABLE', DATE],
  ['DBMS_SQL.NUMBER_TABLE', NUMBER],
  ['DBMS_SQL.TIMESTAMP_TABLE', TIMESTAMP],
  ['DBMS_SQL.VARCHAR2_TABLE', STRING],
  ['DBMS_SQL.VARCHAR2A', STRING],
  ['DBMS_SQL.VARCHAR2S', STRING],
  ['OWA_COOKIE.VC_ARR', STRING],
  ['WWV_FLOW_GLOBAL.VC_ARR2', STRING],
]);

function texts(catalog: Catalog): Collection {
  return collectionType(TEXTS, STRING, { key: NUMBER }, catalog);
}

export function suppliedArray(name: string, catalog: Catalog): OracleType | undefined {
  if (name === 'OWA_COOKIE.COOKIE') return cookieType(catalog);
  const element = ELEMENTS.get(name);
  return element && collectionType(name, element, { key: NUMBER }, catalog);
}

function cookieType(catalog: Catalog): OracleType & { postgres: string } {
  const fields = Object.entries({ NAME: STRING, VALS: texts(catalog), NUM_VALS: NUMBER });
  return recordType(
    'OWA_COOKIE.COOKIE',
    fields.map(([name, type]) => ({ name, type })),
    catalog,
  );
}

function valuesFor(name: string, parameters: readonly Formal[], { args, environment, at }: Use): Typed[] {
  const { actuals } = matchCall(name, [{ parameters }], args, environment, at);
  return parameters.map(({ type, default: sql }, index) => {
    const actual = actuals[index];
    return actual ? fit(actual.value, type, at) : { sql: String(sql), type };
  });
}

function keyed(list: string, type: Collection): string {
  return `array(select ${wrap('item', 'place::integer', type)} from unnest(${list}) with ordinality items (item, place))`;
}

export function stringToTable(use: Use, names: readonly [text: string, separator: string]): Typed {
  const type = texts(use.environment.scope.catalog);
  const parameters = [
    { name: names[0], type: STRING },
    { name: names[1], type: STRING, default: `':'` },
  ];
  const [text, separator] = valuesFor('STRING_TO_TABLE', parameters, use).map(({ sql }) => sql);
  return { sql: keyed(`string_to_array(${text}, coalesce(${separator}, ''), '')`, type), type };
}

export function tableToString(use: Use, separator: string): Typed {
  const type = texts(use.environment.scope.catalog);
  const parameters = [
    { name: 'P_TABLE', type },
    { name: separator, type: STRING, default: `':'` },
  ];
  const [table, between] = valuesFor('TABLE_TO_STRING', parameters, use) as [Typed, Typed];
  const sql = `nullif(array_to_string(${asList(table, type).sql}, coalesce(${between.sql}, ''), ''), '')`;
  return { sql, type: STRING };
}

export function getCookie(use: Use): Typed {
  const { catalog } = use.environment.scope;
  const [name] = valuesFor('OWA_COOKIE.GET', [{ name: 'NAME', type: STRING }], use).map(({ sql }) => sql);
  const type = cookieType(catalog);
  const values = `rowgate.cookie_values(${name})`;
  return { sql: `row(${name}, ${keyed(values, texts(catalog))}, cardinality(${values}))::${type.postgres}`, type };
}
