-- Brings schema `rowgate` up to date in one transaction. install-script.ts fills in the double braces.
do $install$
declare
  wanted constant integer := {{version}};
  files constant text[] := array[{{files}}];
  fingerprint constant text := encode(sha256(convert_to(array_to_string(files, ''), 'UTF8')), 'hex');
  checking constant text := current_setting('check_function_bodies');
  installed text[];
  file text;
  dependent regclass;
begin
  -- Servers that start together take turns, and the later ones find the work done.
  perform pg_advisory_xact_lock(hashtextextended('rowgate.support', 0));

  select string_to_array(split_part(p.prosrc, '''', 2), ' ') into installed
  from pg_proc p join pg_namespace n on n.oid = p.pronamespace
  where n.nspname = 'rowgate' and p.proname = 'support_version';

  if installed[1]::integer > wanted then
    raise exception 'The functions in schema "rowgate" are version %, and this Rowgate knows only version %. Upgrade Rowgate.',
      installed[1], wanted;
  end if;
  if installed = array[wanted::text, fingerprint] then return; end if;

  if not exists (select from pg_namespace where nspname = 'rowgate') then
    create schema rowgate;
    grant usage on schema rowgate to public;
  end if;
  perform set_config('check_function_bodies', 'off', true);
  foreach file in array files loop
    execute file;
  end loop;
  execute format('create or replace function rowgate.support_version() returns text language sql stable as %L',
    format('select ''%s %s''', wanted, fingerprint));
  perform set_config('check_function_bodies', checking, true);

  -- An index holds what the old functions gave.
  for dependent in
    select distinct d.objid from pg_depend d
    join pg_class c on d.classid = 'pg_class'::regclass and c.oid = d.objid and c.relkind = 'i'
    join pg_proc p on d.refclassid = 'pg_proc'::regclass and p.oid = d.refobjid
    where p.pronamespace = 'rowgate'::regnamespace
  loop
    begin
      execute format('reindex index %s', dependent);
    exception when insufficient_privilege then
      raise warning 'Index % uses functions that were upgraded. Have its owner run REINDEX on it.', dependent;
    end;
  end loop;
end $install$
