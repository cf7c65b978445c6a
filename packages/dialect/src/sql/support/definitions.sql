-- Drops the views that stand on a relation, or on some of its columns, and those that stand on them. Each is made again
-- from its Oracle source, so one that has none stops this.
create or replace function rowgate.release_views(relation regclass, columns text[]) returns void
language plpgsql as $$
declare
  dependent regclass;
begin
  for dependent in
    select distinct r.ev_class from pg_depend d
    join pg_rewrite r on d.classid = 'pg_rewrite'::regclass and r.oid = d.objid
    left join pg_attribute a on a.attrelid = d.refobjid and a.attnum = d.refobjsubid
    where d.refclassid = 'pg_class'::regclass and d.refobjid = relation and r.ev_class <> relation
      and (columns is null or a.attname = any(columns))
  loop
    continue when not exists (select from pg_class where oid = dependent);
    if not exists (select from rowgate.definitions where category = 'view' and to_regclass(data ->> 'relation') = dependent) then
      raise exception '% depends on %. Drop it first, and create it again afterwards.', dependent, relation;
    end if;
    perform rowgate.release_views(dependent, null);
    execute format('drop view %s', dependent);
  end loop;
end $$;

-- Runs at commit for each row of a global temporary table.
create or replace function rowgate.delete_temporary_row() returns trigger
language plpgsql as $$
begin
  execute format('delete from %s where ctid = $1', tg_relid::regclass) using new.ctid;
  return null;
end $$;

-- A foreign key cannot refer to a deferrable key, so this makes the one on these columns immediate.
create or replace function rowgate.pin_key(relation regclass, columns text[]) returns void
language plpgsql as $$
declare
  key record;
begin
  for key in
    select conname, pg_get_constraintdef(oid) as definition from pg_constraint
    where conrelid = relation and contype = 'u' and condeferrable and not condeferred and cardinality(conkey) = cardinality(columns)
      and conkey <@ array(select attnum from pg_attribute where attrelid = relation and attname = any(columns))
  loop
    execute format('alter table %1$s drop constraint %2$I, add constraint %2$I %3$s',
      relation, key.conname, regexp_replace(key.definition, ' DEFERRABLE$', ''));
  end loop;
end $$;

-- DBMS_MVIEW.REFRESH. Every refresh is a complete one.
create or replace function rowgate.refresh_views(names text) returns void
language plpgsql as $$
declare
  name text;
  view regclass;
begin
  foreach name in array string_to_array(names, ',') loop
    select oid into view from pg_class where oid = to_regclass(btrim(name)) and relkind in ('m', 'v');
    if view is null then perform rowgate.raise_error(23401, format('materialized view %s does not exist', upper(btrim(name)))); end if;
    -- One that refreshes on commit is a plain view here.
    if (select relkind from pg_class where oid = view) = 'm' then execute format('refresh materialized view %s', view); end if;
  end loop;
end $$;

-- DISABLE ... CASCADE: keeps the foreign keys that refer to a key as disabled ones, before they are dropped with it.
create or replace function rowgate.disable_references(relation regclass, key name) returns void
language sql as $$
  insert into rowgate.definitions (schema, name, category, data)
  select c.owner, c.table_name || ' ' || c.name, 'disabled constraint',
    json_build_object('name', c.name, 'type', 'foreign', 'columns', c.columns, 'definition', c.definition)
  from rowgate.dictionary_constraints c
  join rowgate.dictionary_relations parent on parent.id = relation and parent.owner = c.parent_owner
  where c.parent_key = regexp_replace(rowgate.oracle_name(key), '\$INDEX$', '')
$$;

-- DDL commits on Oracle, which checks deferred constraints. A migration is one transaction, so that is done here:
-- PostgreSQL would not change a table that has checks waiting.
create or replace function rowgate.check_deferred() returns void
language plpgsql as $$
declare
  every text;
  waiting text;
begin
  select string_agg(name, ', '), string_agg(name, ', ') filter (where condeferred) into every, waiting
  from pg_constraint, format('%s.%I', connamespace::regnamespace, conname) as name
  where condeferrable and has_schema_privilege(connamespace, 'usage');
  if every is not null then execute format('set constraints %s immediate', every); end if;
  if waiting is not null then execute format('set constraints %s deferred', waiting); end if;
end $$;
