-- User locks are PostgreSQL's advisory locks, whose keys are hashes of a lock's number or handle.

-- The mode in which this session holds a lock: 4 for shared, 6 for exclusive.
create or replace function rowgate.held_lock(key bigint) returns integer
language sql as $$
  select max(case mode when 'ShareLock' then 4 else 6 end) from pg_locks
  where locktype = 'advisory' and pid = pg_backend_pid() and granted and objsubid = 1
    and classid = ((key >> 32) & 4294967295)::oid and objid = (key & 4294967295)::oid
$$;

-- Gives 0 for success, 1 for a timeout, 2 for a deadlock, 3 for a bad argument, 4 if it is held already.
create or replace function rowgate.request_lock(handle text, mode integer, seconds numeric, until_commit boolean) returns integer
language plpgsql set lock_timeout = 0 as $$
declare
  key constant bigint := hashtextextended('DBMS_LOCK ' || handle, 0);
begin
  if key is null or mode is null or mode not between 1 and 6 or seconds is null or seconds < 0 then return 3; end if;
  if mode not in (4, 6) then perform rowgate.raise_error(3001, 'lock modes other than S_MODE and X_MODE are not supported on PostgreSQL'); end if;
  if rowgate.held_lock(key) is not null then return 4; end if;
  if seconds < 32767 then perform set_config('lock_timeout', greatest(round(seconds * 1000), 1)::text, true); end if;
  execute format('select pg_advisory%s_lock%s($1)', case when until_commit then '_xact' end, case mode when 4 then '_shared' end) using key;
  return 0;
exception
  when lock_not_available then return 1;
  when deadlock_detected then return 2;
end $$;

-- PostgreSQL keeps a lock that was taken until the commit, and warns of that.
create or replace function rowgate.release_lock(handle text) returns integer
language plpgsql set client_min_messages = error as $$
declare
  key constant bigint := hashtextextended('DBMS_LOCK ' || handle, 0);
  mode constant integer := rowgate.held_lock(key);
begin
  if mode is null then return case when key is null then 3 else 4 end; end if;
  perform case mode when 4 then pg_advisory_unlock_shared(key) else pg_advisory_unlock(key) end;
  return 0;
end $$;
