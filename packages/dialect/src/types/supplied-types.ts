import { CLOB, type CollectionType, DATE, NUMBER, type OracleType, STRING } from './oracle-type.ts';

export const TEXT_LIST: CollectionType = {
  kind: 'collection',
  name: 'APEX_T_VARCHAR2',
  postgres: 'text[]',
  element: STRING,
};

export const CLOB_LIST: CollectionType = { kind: 'collection', name: 'APEX_T_CLOB', postgres: 'text[]', element: CLOB };

export const NUMBER_LIST: CollectionType = {
  kind: 'collection',
  name: 'APEX_T_NUMBER',
  postgres: 'numeric[]',
  element: NUMBER,
};

export const DATE_LIST: CollectionType = {
  kind: 'collection',
  name: 'ODCIDATELIST',
  postgres: 'timestamp[]',
  element: DATE,
};

/** A parsed document as one object from paths to values: see supplied/apex-json/reading.sql. */
export const JSON_VALUES: OracleType = { kind: 'other', postgres: 'jsonb' };

/** JSON text in a domain of each type's name: see supplied/json-types/support.sql. */
export const JSON_ELEMENT: OracleType = { kind: 'other', postgres: 'rowgate.json_element_t' };
export const JSON_OBJECT: OracleType = { kind: 'other', postgres: 'rowgate.json_object_t' };
export const JSON_ARRAY: OracleType = { kind: 'other', postgres: 'rowgate.json_array_t' };

const SUPPLIED_TYPES: Readonly<Record<string, OracleType>> = {
  APEX_T_CLOB: CLOB_LIST,
  APEX_T_NUMBER: NUMBER_LIST,
  APEX_T_VARCHAR2: TEXT_LIST,
  JSON_KEY_LIST: TEXT_LIST,
  ODCIDATELIST: DATE_LIST,
  ODCINUMBERLIST: NUMBER_LIST,
  ODCIVARCHAR2LIST: TEXT_LIST,
  WWV_FLOW_T_NUMBER: NUMBER_LIST,
  WWV_FLOW_T_VARCHAR2: TEXT_LIST,
  'APEX_JSON.T_VALUES': JSON_VALUES,
  'APEX_JSON.T_KIND': NUMBER,
  JSON_ELEMENT_T: JSON_ELEMENT,
  JSON_SCALAR_T: JSON_ELEMENT,
  JSON_OBJECT_T: JSON_OBJECT,
  JSON_ARRAY_T: JSON_ARRAY,
};

/** A type that comes with Oracle's supplied packages, by its dotted upper-case name. */
export function suppliedType(name: string): OracleType | undefined {
  const bare = name.replace(/^SYS\./, '');
  return Object.hasOwn(SUPPLIED_TYPES, bare) ? SUPPLIED_TYPES[bare] : undefined;
}
