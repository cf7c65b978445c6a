/** One family of Oracle's dictionary, such as ALL_TABLES and USER_TABLES, over the views of sql/support/dictionary.sql. */
export interface DictionaryView {
  /** The rest of a query after FROM. It gives a column `owner`. */
  readonly from: string;
  /** What the ALL_ view calls the owner, if not OWNER. */
  readonly owner?: string;
  /** The USER_ view shows the owner too. */
  readonly alwaysOwned?: boolean;
  /** SQL for each column. One that is cast to `numeric` is a NUMBER, and the others are text. */
  readonly columns: Readonly<Record<string, string>>;
  /** How its rows differ from Oracle's. */
  readonly warning?: string;
}

const choice = (condition: string, yes: string, no: string): string =>
  `case when ${condition} then '${yes}' else '${no}' end`;
const objects = (kind: string): string => `rowgate.dictionary_objects where kind = '${kind}'`;
const IS_TEXT = "type in ('VARCHAR2', 'CHAR')";

const tableColumns: DictionaryView = {
  from: 'rowgate.dictionary_columns',
  columns: {
    TABLE_NAME: 'table_name',
    COLUMN_NAME: 'name',
    DATA_TYPE: 'type',
    DATA_LENGTH: `case when ${IS_TEXT} then size when type = 'NUMBER' then 22 when type = 'DATE' then 7 when type like '_LOB' then 4000 end::numeric`,
    DATA_PRECISION: "case when type = 'NUMBER' then size end::numeric",
    DATA_SCALE: 'scale::numeric',
    NULLABLE: choice('required', 'N', 'Y'),
    COLUMN_ID: 'place::numeric',
    CHAR_LENGTH: `case when ${IS_TEXT} then size else 0 end::numeric`,
    IDENTITY_COLUMN: choice('is_identity', 'YES', 'NO'),
  },
};

/** By the name after USER_, ALL_ or DBA_. */
export const DICTIONARY_VIEWS: Readonly<Record<string, DictionaryView>> = {
  OBJECTS: {
    from: 'rowgate.dictionary_objects',
    columns: { OBJECT_NAME: 'name', OBJECT_TYPE: 'kind', STATUS: 'status' },
  },
  TABLES: { from: objects('TABLE'), columns: { TABLE_NAME: 'name', STATUS: 'status' } },
  VIEWS: { from: objects('VIEW'), columns: { VIEW_NAME: 'name' } },
  MVIEWS: { from: objects('MATERIALIZED VIEW'), alwaysOwned: true, columns: { MVIEW_NAME: 'name' } },
  TYPES: { from: objects('TYPE'), columns: { TYPE_NAME: 'name' } },
  TAB_COLUMNS: tableColumns,
  TAB_COLS: tableColumns,
  TAB_COMMENTS: {
    from: "rowgate.dictionary_relations where kind in ('TABLE', 'VIEW')",
    columns: { TABLE_NAME: 'name', TABLE_TYPE: 'kind', COMMENTS: "obj_description(id, 'pg_class')" },
  },
  COL_COMMENTS: {
    from: 'rowgate.dictionary_columns',
    columns: { TABLE_NAME: 'table_name', COLUMN_NAME: 'name', COMMENTS: 'col_description(id, number)' },
  },
  CONSTRAINTS: {
    from: 'rowgate.dictionary_constraints',
    alwaysOwned: true,
    columns: {
      CONSTRAINT_NAME: 'name',
      CONSTRAINT_TYPE: 'type',
      TABLE_NAME: 'table_name',
      R_OWNER: 'parent_owner',
      R_CONSTRAINT_NAME: 'parent_key',
      DELETE_RULE:
        "case type when 'R' then coalesce(substring(upper(definition) from 'ON DELETE (CASCADE|SET NULL)'), 'NO ACTION') end",
      STATUS: 'status',
    },
  },
  CONS_COLUMNS: {
    from: 'rowgate.dictionary_constraints, unnest(columns) with ordinality k (column_name, place)',
    alwaysOwned: true,
    columns: {
      CONSTRAINT_NAME: 'name',
      TABLE_NAME: 'table_name',
      COLUMN_NAME: 'column_name',
      POSITION: "case when type <> 'C' then place end::numeric",
    },
  },
  INDEXES: {
    from: 'rowgate.dictionary_relations join pg_index on indexrelid = id',
    columns: {
      INDEX_NAME: 'name',
      TABLE_OWNER: 'owner',
      TABLE_NAME: '(select rowgate.oracle_name(relname) from pg_class where oid = indrelid)',
      UNIQUENESS: choice('indisunique', 'UNIQUE', 'NONUNIQUE'),
      STATUS: choice('indisvalid', 'VALID', 'UNUSABLE'),
    },
  },
  IND_COLUMNS: {
    from: `(select name as index_name, indrelid as id, number, position from rowgate.dictionary_relations
      join pg_index on indexrelid = id, unnest(indkey) with ordinality k (number, position)) i
      join rowgate.dictionary_columns using (id, number)`,
    owner: 'INDEX_OWNER',
    columns: {
      INDEX_NAME: 'index_name',
      TABLE_NAME: 'table_name',
      COLUMN_NAME: 'name',
      COLUMN_POSITION: 'position::numeric',
    },
  },
  SEQUENCES: {
    from: 'rowgate.dictionary_relations join pg_sequence on seqrelid = id',
    owner: 'SEQUENCE_OWNER',
    columns: {
      SEQUENCE_NAME: 'name',
      MIN_VALUE: 'seqmin::numeric',
      MAX_VALUE: 'seqmax::numeric',
      INCREMENT_BY: 'seqincrement::numeric',
      CYCLE_FLAG: choice('seqcycle', 'Y', 'N'),
      LAST_NUMBER: 'coalesce(pg_sequence_last_value(id) + seqincrement::numeric, seqstart)::numeric',
    },
  },
  SYNONYMS: {
    from: "(select schema as owner, * from rowgate.definitions) d where category = 'synonym'",
    columns: { SYNONYM_NAME: 'name', TABLE_OWNER: "data ->> 'schema'", TABLE_NAME: "data ->> 'name'" },
  },
  TRIGGERS: {
    from: `(select owner, name as table_name, rowgate.oracle_name(tgname) as name, tgenabled
      from pg_trigger join rowgate.dictionary_relations on id = tgrelid) t
      where (owner, name) in (select owner, name from ${objects('TRIGGER')})`,
    columns: {
      TRIGGER_NAME: 'name',
      TABLE_OWNER: 'owner',
      TABLE_NAME: 'table_name',
      STATUS: choice("tgenabled = 'D'", 'DISABLED', 'ENABLED'),
    },
  },
  SOURCE: {
    from: `(select schema as owner, name, category, line, text from rowgate.definitions, regexp_split_to_table(
        regexp_replace(data ->> 'source', '^create\\s+(or\\s+replace\\s+)?((non)?editionable\\s+)?', '', 'i'), '(?<=\\n)'
      ) with ordinality l (text, line)
      where category in ('function', 'procedure', 'package', 'package body', 'trigger', 'type', 'type body')) s
      where owner <> 'ROWGATE'`,
    columns: { NAME: 'name', TYPE: 'upper(category)', LINE: 'line::numeric', TEXT: 'text' },
  },
  USERS: {
    from: "rowgate.dictionary_owners where owner <> 'PUBLIC'",
    owner: 'USERNAME',
    alwaysOwned: true,
    columns: {},
  },
};
