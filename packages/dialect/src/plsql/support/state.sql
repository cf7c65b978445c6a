-- Package variables are transaction-local settings, so they cannot reach the next request. A routine cannot end a
-- transaction either: it saves its variables and returns a step, which the driver takes before calling it again.

create or replace function rowgate.kept(name text) returns text
language sql stable as $$ select nullif(current_setting('rowgate.kept_' || md5(name), true), '') $$;

-- Settings of our own cannot be listed, so their keys are a setting too.
create or replace function rowgate.keep_as(key text, value text) returns void
language plpgsql as $$
declare
  keys text;
begin
  if coalesce(current_setting('rowgate.kept_' || key, true), '') = '' then
    if value is null then return; end if;
    keys := coalesce(current_setting('rowgate.kept', true), '');
    if strpos(keys, key) = 0 then keys := set_config('rowgate.kept', keys || ' ' || key, true); end if;
  end if;
  value := set_config('rowgate.kept_' || key, coalesce(value, ''), true);
end $$;

create or replace function rowgate.keep(name text, value text) returns void
language sql as $$ select rowgate.keep_as(md5(name), value) $$;

-- Checks a step and keeps track of savepoints, so that a mistake is an exception that the routine can handle.
create or replace function rowgate.announce(step text) returns text
language plpgsql as $$
declare
  depth constant integer := coalesce(rowgate.kept('autonomous')::integer, 0);
  list constant text := 'savepoints ' || depth;
  savepoints constant text[] := coalesce(rowgate.kept(list), '{}');
  name constant text := split_part(step, ' ', -1);
begin
  if step in ('commit', 'rollback') then
    perform rowgate.keep(list, null);
  elsif step = 'autonomous' then
    perform rowgate.keep('autonomous', (depth + 1)::text);
  elsif step = 'end autonomous' then
    perform rowgate.keep(list, null), rowgate.keep('autonomous', (depth - 1)::text);
  elsif starts_with(step, 'savepoint ') then
    perform rowgate.keep(list, (array_remove(savepoints, name) || name)::text);
  elsif name = any (savepoints) then
    perform rowgate.keep(list, savepoints[:array_position(savepoints, name)]::text);
  else
    perform rowgate.raise_error(1086, 'savepoint never established in this session or is invalid');
  end if;
  return step;
end $$;

-- Whether an autonomous routine has changes that it neither committed nor rolled back.
create or replace function rowgate.has_pending_work() returns boolean
language plpgsql as $$
begin
  if pg_current_xact_id_if_assigned()::text <> coalesce(current_setting('rowgate.settled', true), '') then
    -- A sequence, or a statement that failed, also gives the transaction an id, but leaves no lock on a table.
    return exists (
      select from pg_locks l join pg_class c on c.oid = l.relation
      where l.pid = pg_backend_pid() and l.mode in ('RowExclusiveLock', 'RowShareLock') and c.relkind in ('r', 'p'));
  end if;
  return false;
end $$;

-- What a step would destroy, put before the saved variables of the routines.
create or replace function rowgate.suspend(step text, frames text[]) returns text
language plpgsql as $$
declare
  portal record;
  portals jsonb := '{}';
begin
  for portal in select name, is_holdable from pg_cursors where starts_with(name, 'rowgate ') loop
    if starts_with(step, 'rollback') then
      portals := portals || jsonb_build_object(portal.name, rowgate.set_aside(portal.name::refcursor)::text);
    elsif step = 'commit' and not portal.is_holdable then
      perform rowgate.refill(portal.name, rowgate.set_aside(portal.name::refcursor), true);
    end if;
  end loop;
  return (jsonb_build_object('step', step, 'portals', portals, 'kept', (
    select jsonb_object_agg(key, current_setting('rowgate.kept_' || key))
    from string_to_table(ltrim(current_setting('rowgate.kept', true)), ' ') key
  ))::text || frames)::text;
end $$;

create or replace function rowgate.resume(state text) returns text[]
language plpgsql strict as $$
declare
  frames constant text[] := state;
  saved constant jsonb := frames[1];
begin
  perform rowgate.keep_as(key, value) from jsonb_each_text(nullif(saved->'kept', 'null'));
  perform rowgate.refill(key, value::text[], false) from jsonb_each_text(saved->'portals');
  if saved->>'step' in ('commit', 'rollback', 'autonomous') then
    -- Inside an outer transaction these steps are savepoints, and the transaction keeps its id.
    perform set_config('rowgate.settled', pg_current_xact_id_if_assigned()::text, true);
  end if;
  return frames[2:];
end $$;

-- The exception for a step that nobody can take, because a SQL statement is waiting for the routine. What Oracle would
-- have done and we cannot is an assertion failure, which WHEN OTHERS cannot hide.
create or replace function rowgate.refused_step(step text, in_trigger boolean) returns jsonb
language plpgsql as $$
begin
  if step = 'autonomous' or starts_with(step, 'translate') then
    raise assert_failure using message = format(
      '%s is not supported on PostgreSQL in a trigger or in a function that SQL calls. Call the routine from PL/SQL.',
      case step when 'autonomous' then 'An autonomous transaction' else 'SQL that is built at run time' end);
  end if;
  return rowgate.caught('RGORA', case
    when in_trigger then format('ORA-04092: cannot %s in a trigger', upper(split_part(step, ' ', 1)))
    else 'ORA-14552: cannot perform a DDL, commit or rollback inside a query or DML' end, '', '', '', '', '', '', null);
end $$;

-- What a COMMIT would say of the deferred constraints, or null. They stay deferred.
create or replace function rowgate.deferred_violation() returns text
language plpgsql as $$
declare
  _schema text; _constraint text;
begin
  set constraints all immediate;
  raise sqlstate 'RGCHK';
exception
  when sqlstate 'RGCHK' then return null;
  when integrity_constraint_violation then
    get stacked diagnostics _schema = schema_name, _constraint = constraint_name;
    return coalesce(rowgate.oracle_error(sqlstate, sqlerrm, upper(_schema || '.' || _constraint)), sqlerrm);
end $$;
