-- Oracle's errors travel under one SQLSTATE, with their number at the start of the message.

create or replace function rowgate.raise_error(code integer, message text) returns void
language plpgsql immutable parallel safe as $$
begin
  raise exception using errcode = 'RGORA', message = format('ORA-%s: %s', lpad(abs(code)::text, 5, '0'), message);
end $$;

-- For a branch of CASE. Stable, because the planner would run an immutable call even if its branch is never taken.
create or replace function rowgate.fail(code integer, message text, result anyelement) returns anyelement
language plpgsql stable parallel safe as $$
begin
  perform rowgate.raise_error(code, message);
  return result;
end $$;
