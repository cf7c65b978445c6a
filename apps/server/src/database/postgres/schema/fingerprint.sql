-- Changes with any DDL, which gives some catalog row a new `xmin`. Event triggers would say so at once, but need a
-- superuser. Temporary objects and the routines made from handlers are left out; users' objects have OIDs from 16384.
with spaces as (
  select oid, xmin, nspname from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema'
), relations as (
  -- TRUNCATE, REINDEX and REFRESH write these rows too, and change no definition.
  select oid, hashtext(concat(oid, relname, relnamespace, relkind, relowner, relacl, relrowsecurity, relhassubclass, reloptions)) as hash
  from pg_class where oid >= 16384 and relnamespace in (select oid from spaces)
), versions as (
  select xmin from spaces where nspname <> 'rowgate_code'
  union all select xmin from pg_attribute where attrelid >= 16384 and attnum > 0 and attrelid in (select oid from relations)
  union all select xmin from pg_type where oid >= 16384 and typnamespace in (select oid from spaces)
  union all select xmin from pg_enum
  union all select xmin from pg_constraint where oid >= 16384 and connamespace in (select oid from spaces)
  union all select xmin from pg_rewrite where oid >= 16384 and ev_class in (select oid from relations)
  union all select xmin from pg_trigger where not tgisinternal and tgrelid in (select oid from relations)
  union all select xmin from pg_attrdef where adrelid in (select oid from relations)
  union all select xmin from pg_policy
  union all select xmin from pg_operator where oid >= 16384
  union all select xmin from pg_cast where oid >= 16384
  union all select xmin from pg_description where objoid >= 16384
  union all select xmin from rowgate.definitions
  union all select p.xmin from pg_proc p join spaces s on s.oid = p.pronamespace
    where p.oid >= 16384 and not (s.nspname = 'rowgate_code' and starts_with(p.proname, 'block_'))
)
select count(*) || ':' || sum(hash)
from (select hash from relations union all select hashtext(xmin::text) from versions) parts
