-- What translation needs to know of PostgreSQL's catalog, as one JSON document. Users' objects have OIDs from 16384.
-- If $1 names some tables, it has only those, and no types.
with spaces as (
  select oid, nspname::text as name from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema'
), relations as (
  select c.oid, s.name as schema, c.relname as name, c.relkind as kind, c.relhastriggers
  from pg_class c join spaces s on s.oid = c.relnamespace
  where s.name <> 'rowgate_code' and c.oid >= 16384 and c.relkind in ('r', 'p', 'f', 'v', 'm', 'S', 'c') and ($1::regclass[] is null or c.oid = any($1))
), attributes as (
  select a.attrelid, json_agg(json_build_object(
    'name', a.attname, 'number', a.attnum, 'type', a.atttypid::bigint, 'modifier', a.atttypmod, 'notNull', a.attnotnull,
    'identity', a.attidentity, 'generated', a.attgenerated, 'default', pg_get_expr(d.adbin, d.adrelid)
  ) order by a.attnum) as list
  from pg_attribute a left join pg_attrdef d on d.adrelid = a.attrelid and d.adnum = a.attnum
  where a.attrelid >= 16384 and a.attrelid in (select oid from relations where kind <> 'S') and a.attnum > 0 and not a.attisdropped
  group by a.attrelid
), constraints as (
  select conrelid, json_agg(json_build_object(
    'name', conname, 'type', contype, 'columns', conkey, 'definition', pg_get_constraintdef(oid)
  )) as list
  from pg_constraint where conrelid in (select oid from relations) and contype in ('p', 'u', 'f', 'c') group by conrelid
), indexes as (
  select i.indrelid, json_agg(json_build_object('name', c.relname, 'unique', i.indisunique, 'columns', i.indkey::int2[])) as list
  from pg_index i join pg_class c on c.oid = i.indexrelid where i.indrelid in (select oid from relations) group by i.indrelid
)
select json_build_object(
  'version', current_setting('server_version_num')::int / 10000,
  'defaultSchema', coalesce(current_schema(), 'public'),
  'binaryCollation', (
    select datlocprovider = 'b' or (datlocprovider = 'c' and datcollate ~* '^(C|POSIX|C\.UTF-?8)$')
    from pg_database where datname = current_database()
  ),
  'schemas', (select json_agg(name) from spaces),
  'relations', (
    select coalesce(json_agg(json_build_object(
      'id', r.oid::bigint, 'schema', r.schema, 'name', r.name, 'kind', r.kind, 'hasTriggers', r.relhastriggers,
      'attributes', coalesce(a.list, '[]'), 'constraints', coalesce(c.list, '[]'), 'indexes', coalesce(i.list, '[]')
    )), '[]')
    from relations r
    left join attributes a on a.attrelid = r.oid
    left join constraints c on c.conrelid = r.oid
    left join indexes i on i.indrelid = r.oid
  ),
  'types', (
    select json_agg(json_build_object(
      'id', t.oid::bigint, 'schema', n.nspname, 'name', t.typname, 'kind', t.typtype, 'relation', t.typrelid::bigint,
      'base', t.typbasetype::bigint, 'modifier', t.typtypmod, 'element', case when t.typcategory = 'A' then t.typelem::bigint end
    ))
    from pg_type t join pg_namespace n on n.oid = t.typnamespace
    where $1 is null and (t.oid < 10000 or t.oid >= 16384) and (n.nspname <> 'rowgate_code' or t.typtype = 'd')
  )
) as catalog
