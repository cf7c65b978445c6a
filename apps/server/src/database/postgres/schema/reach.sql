-- Where a statement can reach code that Rowgate did not translate. $1 matches the built-in functions that leave
-- something on a session, or read what an earlier statement left. Users' objects have OIDs from 16384.
with own_spaces as (
  select oid from pg_namespace where nspname in ('rowgate', 'rowgate_code') or nspname ~ '^pg_'
), functions as (
  select p.oid, p.proname, p.prosrc ~ '^-- u\w+' and strpos(p.prosrc, 'rowgate_code.') > 0 as translated,
    -- An extension's compiled function is taken at its word that it has no effects.
    p.prokind <> 'a' and p.provolatile <> 'v' and l.lanname in ('c', 'internal') as harmless
  from pg_proc p join pg_language l on l.oid = p.prolang
  where p.oid >= 16384 and p.pronamespace not in (select oid from own_spaces)
), unknown as (
  select oid, proname from functions where not translated and not harmless
), relations as (
  select oid, relname, relkind, relrowsecurity, relhassubclass from pg_class
  where oid >= 16384 and relnamespace not in (select oid from own_spaces)
), expressions (class, tree) as (
  select tableoid, ev_action::text || ev_qual::text from pg_rewrite where ev_class in (select oid from relations)
  union all select tableoid, adbin::text from pg_attrdef
  union all select tableoid, conbin::text from pg_constraint where oid >= 16384
  union all select tableoid, concat(polqual::text, polwithcheck::text) from pg_policy
  union all select tableoid, tgqual::text from pg_trigger
  union all select tableoid, typdefaultbin::text from pg_type where oid >= 16384
), users (class) as (
  select classid::regclass from pg_depend where refclassid = 'pg_proc'::regclass and refobjid in (select oid from unknown)
  -- PostgreSQL records no dependency on a built-in function.
  union select class::regclass from expressions
  where tree ~ (select ':funcid (' || string_agg(oid::text, '|') || ') ' from pg_proc where oid < 16384 and proname ~ $1)
  union select 'pg_foreign_table'::regclass from pg_foreign_table
), verdict as (
  select
    exists (select from users where class <> 'pg_proc'::regclass) as writes,
    exists (select from users where class in ('pg_operator'::regclass, 'pg_cast'::regclass, 'pg_amproc'::regclass)) as everything,
    exists (select from users where class not in ('pg_proc'::regclass, 'pg_trigger'::regclass, 'pg_attrdef'::regclass))
    or exists (
      select from pg_proc
      where pronamespace = to_regnamespace('rowgate_code') and not starts_with(proname, 'block_') and prosrc ~ $2
    ) as reads
)
select writes, everything, to_json(array(
  select proname from unknown
  union select proname from functions where reads and translated
  union select 'rowgate_code' where reads
  union select relname from relations where reads and (relkind in ('v', 'f') or relrowsecurity or relhassubclass)
  union select typname from pg_type where reads and oid >= 16384 and typtype = 'd'
  order by 1
)) as names
from verdict
