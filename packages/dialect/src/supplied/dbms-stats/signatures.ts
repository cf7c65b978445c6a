import { noEffect } from '../../functions/procedure.ts';
import { type SuppliedPackage, suppliedPackage } from '../supplied-package.ts';

const TABLE = 'ownname string, tabname string';
const INDEX = 'ownname string, indname string, partname string = null';
const SCHEMA = 'ownname string';
const SAMPLING =
  'estimate_percent number = null, block_sample boolean = null, method_opt string = null, degree number = null, ' +
  'granularity string = null, cascade boolean = null';
const STORE = 'stattab string = null, statid string = null';
const OWNER = 'statown string = null, no_invalidate boolean = null';
const FORCE = 'force boolean = null';
const PREFERENCE = 'pname string, pvalue string';

/** PostgreSQL gathers its statistics by itself, so what gathers, sets or pins them has nothing to do. */
const PARAMETERS = {
  DELETE_INDEX_STATS: `${INDEX}, ${STORE}, cascade_parts boolean = null, ${OWNER}, stattype string = null, ${FORCE}`,
  DELETE_SCHEMA_STATS: `${SCHEMA}, ${STORE}, ${OWNER}, stattype string = null, ${FORCE}`,
  DELETE_TABLE_STATS:
    `${TABLE}, partname string = null, ${STORE}, cascade_parts boolean = null, cascade_columns boolean = null, ` +
    `cascade_indexes boolean = null, ${OWNER}, stattype string = null, ${FORCE}`,
  FLUSH_DATABASE_MONITORING_INFO: '',
  GATHER_DATABASE_STATS: `${SAMPLING}, ${STORE}, options string = null, ${OWNER}`,
  GATHER_DICTIONARY_STATS: `comp_id string = null, ${SAMPLING}, ${STORE}, options string = null, ${OWNER}`,
  GATHER_INDEX_STATS:
    `${INDEX}, estimate_percent number = null, ${STORE}, statown string = null, degree number = null, ` +
    `granularity string = null, no_invalidate boolean = null, ${FORCE}`,
  GATHER_SCHEMA_STATS: `${SCHEMA}, ${SAMPLING}, ${STORE}, options string = null, ${OWNER}, ${FORCE}`,
  GATHER_TABLE_STATS: `${TABLE}, partname string = null, ${SAMPLING}, ${STORE}, ${OWNER}, stattype string = null, ${FORCE}, options string = null`,
  LOCK_SCHEMA_STATS: SCHEMA,
  LOCK_TABLE_STATS: TABLE,
  SET_SCHEMA_PREFS: `${SCHEMA}, ${PREFERENCE}`,
  SET_TABLE_PREFS: `${TABLE}, ${PREFERENCE}`,
  SET_TABLE_STATS:
    `${TABLE}, partname string = null, ${STORE}, numrows number = null, numblks number = null, avgrlen number = null, ` +
    `flags number = null, ${OWNER}, ${FORCE}`,
  UNLOCK_SCHEMA_STATS: SCHEMA,
  UNLOCK_TABLE_STATS: TABLE,
};

export const DBMS_STATS: SuppliedPackage = suppliedPackage('DBMS_STATS', {
  constants: {
    AUTO_CASCADE: null,
    AUTO_DEGREE: 32768,
    AUTO_INVALIDATE: null,
    AUTO_SAMPLE_SIZE: 0,
    DEFAULT_DEGREE: 32767,
  },
  procedures: Object.fromEntries(Object.entries(PARAMETERS).map(([name, list]) => [name, noEffect(list)])),
});
