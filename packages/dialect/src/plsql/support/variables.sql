-- The constraints of PL/SQL variables, each of which fails with VALUE_ERROR.

create or replace function rowgate.value_error(reason text, result anyelement) returns anyelement
language plpgsql stable parallel safe as $$
begin
  perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error' || coalesce(': ' || reason, ''));
  return result;
end $$;

create or replace function rowgate.within_length(value text, most integer) returns text
language plpgsql stable strict parallel safe as $$
begin
  if length(value) <= most then return value; end if;
  return rowgate.value_error('character string buffer too small', value);
end $$;

create or replace function rowgate.within_length(value bytea, most integer) returns bytea
language plpgsql stable strict parallel safe as $$
begin
  if length(value) <= most then return value; end if;
  return rowgate.value_error('raw variable length too long', value);
end $$;

create or replace function rowgate.within_precision(value numeric, digits integer, decimals integer) returns numeric
language plpgsql stable strict parallel safe as $$
begin
  value := trim_scale(round(value, decimals));
  if abs(value) < 10::numeric ^ (digits - decimals) then return value; end if;
  return rowgate.value_error('number precision too large', value);
end $$;

-- PLS_INTEGER and its subtypes. Past 32 bits the cast fails, which is Oracle's numeric overflow.
create or replace function rowgate.within_range(value numeric, low integer, high integer) returns numeric
language plpgsql stable strict parallel safe as $$
begin
  if value::integer between low and high then return round(value); end if;
  return rowgate.value_error(null, value);
end $$;

create or replace function rowgate.not_null(value anyelement) returns anyelement
language plpgsql stable parallel safe as $$
begin
  if value is distinct from null then return value; end if;
  return rowgate.value_error(null, value);
end $$;

-- A number that is assigned to short text loses decimals until it fits.
create or replace function rowgate.number_within_length(value numeric, most integer) returns text
language plpgsql stable strict parallel safe as $$
declare
  whole constant text := rowgate.plsql_number_text(value);
begin
  if length(whole) <= most then return whole; end if;
  return rowgate.within_length(rowgate.plsql_number_text(round(value, greatest(most - strpos(whole, '.'), 0))), most);
end $$;
