create or replace function rowgate.raw_substr(value bytea, start integer, count integer) returns bytea
language plpgsql immutable parallel safe as $$
declare
  result bytea := rowgate.substr(value, start, coalesce(count, 1000000000));
begin
  if value is not null and (result is null or length(result) < count) then
    perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error');
  end if;
  return result;
end $$;

-- The place of the first byte that differs, or 0.
create or replace function rowgate.raw_compare(a bytea, b bytea, pad bytea) returns integer
language sql immutable parallel safe as $$
  select coalesce(min(place), 0) from generate_series(1, greatest(length(a), length(b))) as place
  where coalesce(rowgate.substr(a, place, 1), substr(pad, 1, 1), '\x00') <> coalesce(rowgate.substr(b, place, 1), substr(pad, 1, 1), '\x00')
$$;

-- The rest of the longer value is kept as it is.
create or replace function rowgate.raw_bits(a bytea, b bytea, operation text) returns bytea
language sql immutable strict parallel safe as $$
  select string_agg(set_byte('\x00', 0, case operation
    when 'and' then get_byte(a, i) & get_byte(b, i)
    when 'or' then get_byte(a, i) | get_byte(b, i)
    else get_byte(a, i) # get_byte(b, i)
  end), '' order by i) || substr(a, length(b) + 1) || substr(b, length(a) + 1)
  from generate_series(0, least(length(a), length(b)) - 1) as i
$$;

create or replace function rowgate.raw_reverse(value bytea) returns bytea
language sql immutable strict parallel safe as $$
  select string_agg(substr(value, place, 1), '' order by place desc) from generate_series(1, length(value)) as place
$$;
