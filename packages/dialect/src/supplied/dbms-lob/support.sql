-- A LOB is a plain value here, and an empty one is '' rather than NULL.

create or replace function rowgate.lob_argument(value anyelement) returns anyelement
language plpgsql immutable parallel safe as $$
begin
  if value is null then
    perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error: invalid LOB locator specified: ORA-22275');
  end if;
  return value;
end $$;

create or replace function rowgate.lob_position(value integer) returns integer
language sql immutable parallel safe as $$ select case when value > 0 then value end $$;

create or replace function rowgate.lob_amount(value integer) returns integer
language sql immutable parallel safe as $$ select case when value <= 32767 then value end $$;

create or replace function rowgate.lob_part(value anyelement, start integer, amount integer) returns anyelement
language plpgsql immutable parallel safe as $$
begin
  if start is null or amount is null or value is null then perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error'); end if;
  if start < 1 or amount < 1 then perform rowgate.raise_error(21560, 'argument is null, invalid, or out of range'); end if;
  return substr(value, start, amount);
end $$;

create or replace function rowgate.lob_read(value anyelement, start integer, amount integer) returns anyelement
language plpgsql immutable parallel safe as $$
begin
  value := rowgate.lob_part(value, start, amount);
  if length(value) = 0 then raise no_data_found using message = 'ORA-01403: no data found'; end if;
  return value;
end $$;

-- A gap before the place is filled with blanks, or with zeros.
create or replace function rowgate.lob_write(lob text, start integer, piece text) returns text
language sql immutable parallel safe as $$
  select overlay(rpad(rowgate.lob_argument(lob), greatest(length(lob), start - 1)) placing piece from start)
$$;

create or replace function rowgate.lob_write(lob bytea, start integer, piece bytea) returns bytea
language sql immutable parallel safe as $$
  select overlay(rowgate.lob_argument(lob) || decode(repeat('00', start - 1 - length(lob)), 'hex') placing piece from start)
$$;

create or replace function rowgate.lob_trim(lob anyelement, size integer) returns anyelement
language plpgsql immutable parallel safe as $$
begin
  if size > length(rowgate.lob_argument(lob)) then
    perform rowgate.raise_error(22926, 'specified trim length is greater than current LOB value''s length');
  end if;
  return substr(lob, 1, size);
end $$;

create or replace function rowgate.lob_compare(a bytea, b bytea) returns integer
language sql immutable parallel safe as $$ select sign(byteacmp(a, b))::integer $$;

-- The length stays: the part becomes what a gap is filled with.
create or replace function rowgate.lob_erase(lob anyelement, start integer, amount integer) returns anyelement
language plpgsql immutable parallel safe as $$
declare
  past constant integer := start + length(rowgate.lob_part(lob, start, amount));
begin
  if past = start then return lob; end if;
  return rowgate.lob_write(substr(lob, 1, start - 1), past, substr(lob, past));
end $$;
