-- What differs from the last reading. A row's stamp is its physical identity, which any change of it replaces.
-- $1 says whether to look at relations, $2 has their stamps as last seen, and $3 those of the definitions.
with spaces as (
  select oid, xmin, nspname from pg_namespace where $1 and nspname !~ '^pg_' and nspname not in ('information_schema', 'rowgate_code')
), classes as (
  select oid, xmin, ctid, relkind from pg_class where oid >= 16384 and relnamespace in (select oid from spaces)
), parts as (
  select oid as id, xmin, ctid from classes
  union all select indrelid, c.xmin, c.ctid from pg_index join classes c on c.oid = indexrelid
  union all select attrelid, xmin, ctid from pg_attribute where $1 and attrelid >= 16384 and attnum > 0
  union all select adrelid, xmin, ctid from pg_attrdef where $1
  union all select conrelid, xmin, ctid from pg_constraint where $1 and conrelid >= 16384
), relations as (
  select id || ' ' || sum(hashtidextended(ctid, xmin::text::bigint) >> 16) as stamp
  from parts where id in (select oid from classes where relkind in ('r', 'p', 'f', 'v', 'm', 'S', 'c')) group by id
), definitions as (
  select concat(xmin, ctid, cmin) as stamp, * from rowgate.definitions
)
select json_build_object(
  -- What any relation's reading may depend on.
  'frame', case when $1 then concat(
    current_schemas(false),
    (select sum(hashtext(concat(oid, nspname))) from spaces),
    (select sum(hashtext(concat(oid, xmin))) from pg_type
      where oid >= 16384 and typtype in ('d', 'e'))
  ) end,
  'newRelations', array(select stamp from relations where stamp not in (select unnest($2::text[]))),
  'oldRelations', array(select unnest($2::text[]) except select stamp from relations),
  'newDefinitions', array(select to_json(d) from definitions d where stamp not in (select unnest($3::text[]))),
  'oldDefinitions', array(select unnest($3::text[]) except select stamp from definitions)
) as changes
