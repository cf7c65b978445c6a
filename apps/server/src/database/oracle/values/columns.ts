import oracledb, { type DbType, type Metadata } from 'oracledb';
import type { Column } from '../../database.ts';

export type OracleColumn = Pick<Metadata<unknown>, 'name' | 'dbType' | 'isJson' | 'isOson'>;

const TYPES: readonly (readonly [Column['type'], readonly DbType[]])[] = [
  ['number', [oracledb.DB_TYPE_NUMBER, oracledb.DB_TYPE_BINARY_FLOAT, oracledb.DB_TYPE_BINARY_DOUBLE]],
  ['boolean', [oracledb.DB_TYPE_BOOLEAN]],
  ['timestamp', [oracledb.DB_TYPE_DATE, oracledb.DB_TYPE_TIMESTAMP]],
  ['timestamp', [oracledb.DB_TYPE_TIMESTAMP_TZ, oracledb.DB_TYPE_TIMESTAMP_LTZ]],
  ['binary', [oracledb.DB_TYPE_RAW, oracledb.DB_TYPE_LONG_RAW, oracledb.DB_TYPE_BLOB, oracledb.DB_TYPE_BFILE]],
  ['json', [oracledb.DB_TYPE_JSON, oracledb.DB_TYPE_VECTOR, oracledb.DB_TYPE_CURSOR]],
  ['xml', [oracledb.DB_TYPE_XMLTYPE]],
  ['string', [oracledb.DB_TYPE_VARCHAR, oracledb.DB_TYPE_NVARCHAR, oracledb.DB_TYPE_CHAR, oracledb.DB_TYPE_NCHAR]],
  ['string', [oracledb.DB_TYPE_CLOB, oracledb.DB_TYPE_NCLOB, oracledb.DB_TYPE_LONG, oracledb.DB_TYPE_LONG_NVARCHAR]],
  ['string', [oracledb.DB_TYPE_ROWID, oracledb.DB_TYPE_UROWID]],
];

const TYPE_OF = new Map<DbType | undefined, Column['type']>(
  TYPES.flatMap(([type, dbTypes]) => dbTypes.map((dbType) => [dbType, type] as const)),
);

export function columnType({ dbType, isJson }: OracleColumn): Column['type'] {
  return isJson ? 'json' : (TYPE_OF.get(dbType) ?? 'other');
}

/** Why a column cannot be served. oracledb rounds the numbers inside these, where Oracle's own JSON is exact. */
export function columnFault({ name, dbType, isOson }: OracleColumn): string | undefined {
  if (dbType === oracledb.DB_TYPE_OBJECT) {
    return `The column ${name} is an object or a collection. Select it through json_object or json_array.`;
  }
  if (isOson && dbType !== oracledb.DB_TYPE_JSON) {
    return `The column ${name} is binary JSON in a BLOB. Select it through json_serialize.`;
  }
  return undefined;
}

/** Keys are in lower case, so ID and "id" would be one key twice. */
export function keyFault(names: readonly string[]): string | undefined {
  const keys = names.map((name) => name.toLowerCase());
  const repeated = keys.find((key, index) => keys.indexOf(key) < index);
  return repeated && `Two columns are named ${repeated}. Give one of them an alias.`;
}
