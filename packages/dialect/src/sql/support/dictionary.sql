-- What the dictionary views are made from: PostgreSQL's catalog under Oracle's names.

-- The same as `swapCase` in names.ts. The catalog's own collation knows no letters beyond ASCII.
create or replace function rowgate.oracle_name(stored name) returns text
language sql immutable parallel safe as $$
  select case
    when name ~* '^([xc]min|[xc]max|ctid|tableoid)$' then name
    when name = lower(name) then upper(name) when name = upper(name) then lower(name) else name
  end
  from (select stored::text collate "default") given (name)
$$;

create or replace view rowgate.dictionary_owners as
  select oid as id, rowgate.oracle_name(nspname) collate "default" as owner from pg_namespace
  where nspname !~ '^pg_' and nspname not in ('information_schema', 'rowgate', 'rowgate_code');

-- An index that backs the NULL rule of a unique key is left out, and one that had to make way for a table has its own name back.
create or replace view rowgate.dictionary_relations as
  select c.oid as id, o.owner, regexp_replace(rowgate.oracle_name(c.relname) collate "default", '\$INDEX$', '') as name, case
      when c.relkind in ('r', 'p', 'f') then 'TABLE' when c.relkind in ('i', 'I') then 'INDEX'
      when c.relkind = 'v' then 'VIEW' when c.relkind = 'm' then 'MATERIALIZED VIEW' else 'SEQUENCE'
    end as kind
  from pg_class c join rowgate.dictionary_owners o on o.id = c.relnamespace
  where c.relkind in ('r', 'p', 'f', 'i', 'I', 'v', 'm', 'S') and c.relname !~* '\$nulls$|^iseq\$\$_';

-- A view is invalid while only its source is kept, and a unit while it waits for something that it names.
create or replace view rowgate.dictionary_objects as
  select owner, name, kind, 'VALID' as status from rowgate.dictionary_relations
  union all
  select schema, name, upper(category), case when category = 'view' or data ->> 'pending' = 'true' then 'INVALID' else 'VALID' end
  from rowgate.definitions
  where category in ('synonym', 'function', 'procedure', 'package', 'package body', 'trigger', 'type', 'type body')
    or (category = 'view' and to_regclass(data ->> 'relation') is null);

-- Oracle's name for a column's type, from PostgreSQL's with its modifier.
create or replace function rowgate.oracle_type_name(name text) returns text
language sql immutable parallel safe as $$
  select case
    when name ~ '^(numeric|smallint|integer|bigint)(\(|$)' then 'NUMBER'
    when name ~ '^(character varying|uuid)' then 'VARCHAR2'
    when name ~ '^character' then 'CHAR'
    when name in ('date', 'timestamp(0) without time zone') then 'DATE'
    when name ~ '^timestamp' then format('TIMESTAMP(%s)%s', coalesce(substring(name from '\d'), '6'), upper(substring(name from ' with time zone')))
    when name = 'interval year to month' then 'INTERVAL YEAR(2) TO MONTH'
    else coalesce(
      '{"text": "CLOB", "json_text": "CLOB", "bytea": "BLOB", "double precision": "BINARY_DOUBLE", "real": "BINARY_FLOAT",
        "xml": "XMLTYPE", "jsonb": "JSON", "whole_timestamp": "TIMESTAMP(0)", "interval": "INTERVAL DAY(2) TO SECOND(6)"}'::jsonb
        ->> substring(name from '[^.]*$'),
      upper(btrim(substring(name from '[^.]*$'), '"')))
  end
$$;

create or replace view rowgate.dictionary_columns as
  select r.id, a.attnum as number, r.owner, r.name as table_name, rowgate.oracle_name(a.attname) collate "default" as name,
    row_number() over (partition by r.owner, r.name order by a.attnum) as place, a.attnotnull as required,
    rowgate.oracle_type_name(t.name) as type, substring(t.name from '\((\d+)')::numeric as size,
    substring(t.name from ',(-?\d+)')::numeric as scale,
    a.attidentity <> '' or coalesce(pg_get_expr(d.adbin, d.adrelid) ~* 'iseq\$\$_', false) as is_identity
  from rowgate.dictionary_relations r
  join pg_attribute a on a.attrelid = r.id and a.attnum > 0 and not a.attisdropped
  left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
  cross join format_type(a.atttypid, a.atttypmod) as t (name)
  where r.kind in ('TABLE', 'VIEW', 'MATERIALIZED VIEW');

create or replace view rowgate.dictionary_constraints as
  select r.owner, r.name as table_name, regexp_replace(rowgate.oracle_name(c.conname) collate "default", '\$INDEX$', '') as name,
    translate(c.contype::text, 'pufc', 'PURC') as type, 'ENABLED' as status,
    array(select rowgate.oracle_name(attname) collate "default" from unnest(c.conkey) with ordinality k (number, place)
      join pg_attribute on attrelid = c.conrelid and attnum = k.number order by place) as columns,
    pg_get_constraintdef(c.oid) as definition, parent.owner as parent_owner, parent.name as parent_key
  from pg_constraint c join rowgate.dictionary_relations r on r.id = c.conrelid
  left join rowgate.dictionary_relations parent on c.contype = 'f' and parent.id = c.conindid
  where c.contype in ('p', 'u', 'f', 'c')
  union all
  select schema, left(name, -1 - length(data ->> 'name')), data ->> 'name', translate(left(data ->> 'type', 1), 'pufc', 'PURC'),
    'DISABLED', array(select json_array_elements_text(data -> 'columns')), data ->> 'definition', null, null
  from rowgate.definitions where category = 'disabled constraint';

grant select on rowgate.dictionary_owners, rowgate.dictionary_relations, rowgate.dictionary_objects,
  rowgate.dictionary_columns, rowgate.dictionary_constraints to public;
