-- In PostgreSQL's own SQL. How many rows this session has written, in the stand-in and anywhere else, tells what a block
-- did. It reads as a comment, as a script may be spooling what it selects into another script.
create view ords_metadata.activity as
select '-- ' || coalesce(sum(written) filter (where is_ords), 0) || ' ' || coalesce(sum(written) filter (where not is_ords), 0) as counts
  from (
    select relnamespace = 'ords_metadata'::regnamespace as is_ords,
           pg_stat_get_xact_tuples_inserted(oid) + pg_stat_get_xact_tuples_updated(oid) + pg_stat_get_xact_tuples_deleted(oid) as written
      from pg_class
     where relkind = 'r'
       and (relnamespace <> 'pg_catalog'::regnamespace or relname in ('pg_class', 'pg_attribute', 'pg_constraint', 'pg_description'))
  ) tables;
