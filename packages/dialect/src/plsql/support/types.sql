-- As in Oracle, tables and other types hold a type in place, while code that uses it is only compiled again.
-- With `force` the other types go too, and wait to be made again.
create or replace function rowgate.drop_type(type_name text, force boolean) returns void
language plpgsql as $$
declare
  doomed constant regtype := to_regtype(type_name);
  forms constant oid[] := array(select unnest(array[oid, typarray]) from pg_type where oid = doomed);
  wrapper constant text := (
    select e.oid::regtype::text from pg_type t join pg_type e on e.typarray = t.typbasetype
    where t.oid = doomed and starts_with(e.typname, '$of '));
  dependent text;
  holder record;
begin
  if doomed is null then return; end if;
  for holder in
    select t.oid::regtype::text as sql, n.nspname, t.typname from pg_type t join pg_namespace n on n.oid = t.typnamespace
    left join pg_class c on c.oid = t.typrelid
    where force and n.nspname <> 'rowgate_code' and (t.typbasetype = any (forms)
      or c.relkind = 'c' and exists (select from pg_attribute where attrelid = c.oid and atttypid = any (forms)))
  loop
    perform rowgate.drop_type(holder.sql, true);
    update rowgate.definitions set data = (data::jsonb || '{"pending": true}')::json
    where category = 'type' and (lower(schema), lower(name)) = (lower(holder.nspname), lower(holder.typname));
  end loop;
  if exists (select from pg_type where typbasetype = any (forms)) or exists (
    select from pg_attribute a join pg_class c on c.oid = a.attrelid
    where a.atttypid = any (forms) and c.relnamespace <> 'rowgate_code'::regnamespace
  ) then
    perform rowgate.raise_error(2303, 'cannot drop or replace a type with type or table dependents');
  end if;
  for dependent in
    select oid::regprocedure::text from pg_proc
    where prorettype = any (forms) or coalesce(proallargtypes, proargtypes::oid[]) && forms
  loop
    perform rowgate.drop_routine(dependent::regprocedure);
  end loop;
  for dependent in select distinct attrelid::regclass::text from pg_attribute where atttypid = any (forms) loop
    perform rowgate.drop_generated_type(dependent);
  end loop;
  -- A wrapper has gone with the last collection type that it served.
  if to_regtype(type_name) is null then return; end if;
  execute format('drop type %s', doomed);
  perform rowgate.drop_type(wrapper, false);
  update rowgate.definitions set data = (data::jsonb - 'fingerprint')::json where data::jsonb ? 'fingerprint';
end $$;

-- Has a type's methods translated again before the next statement; without a name, all stored code.
create or replace function rowgate.compile_again(owner text, type_name text) returns void
language sql as $$
  update rowgate.definitions set data = (data::jsonb - 'fingerprint' || '{"pending": true}')::json
  where case when type_name is null then data::jsonb ? 'fingerprint' and schema <> 'ROWGATE'
    else (schema, name, category) = (owner, type_name, 'type') end
$$;

-- CASCADE alone would leave the records that hold this one in place, less a field.
create or replace function rowgate.drop_generated_type(type_name text) returns void
language plpgsql as $$
declare
  holder text;
begin
  for holder in
    select distinct a.attrelid::regclass::text from pg_type t join pg_attribute a on a.atttypid in (t.oid, t.typarray)
    join pg_class c on c.oid = a.attrelid and c.relnamespace = 'rowgate_code'::regnamespace
    where t.oid = to_regtype(type_name)
  loop
    perform rowgate.drop_generated_type(holder);
  end loop;
  execute format('drop type if exists %s cascade', type_name);
end $$;
