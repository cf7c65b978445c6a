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

-- An argument for which NULL is a VALUE_ERROR.
create or replace function rowgate.required(value anyelement) returns anyelement
language plpgsql immutable parallel safe as $$
begin
  if value is null then perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error'); end if;
  return value;
end $$;

-- Between big-endian and the order asked for. The machine is taken to be little-endian.
create or replace function rowgate.in_byte_order(value bytea, endianness integer) returns bytea
language sql immutable parallel safe as $$
  select case when endianness in (2, 3) then rowgate.raw_reverse(value) else value end
$$;

create or replace function rowgate.raw_complement(value bytea) returns bytea
language sql immutable parallel safe as $$
  select decode(translate(encode(value, 'hex'), '0123456789abcdef', 'fedcba9876543210'), 'hex')
$$;

create or replace function rowgate.raw_copies(value bytea, count integer) returns bytea
language sql immutable parallel safe as $$
  select decode(repeat(encode(rowgate.required(value), 'hex'),
    rowgate.required(case when count >= 1 and count::bigint * length(value) <= 32767 then count end)), 'hex')
$$;

create or replace function rowgate.raw_range(first bytea, last bytea) returns bytea
language sql immutable parallel safe as $$
  select string_agg(set_byte('\x00', 0, (low + step) % 256), '' order by step)
  from coalesce(get_byte(first, 0), 0) as low, generate_series(0, (coalesce(get_byte(last, 0), 255) - low + 256) % 256) as step
$$;

-- A byte of `sources` that has none across from it in `targets` becomes `missing`.
create or replace function rowgate.raw_translate(value bytea, sources bytea, targets bytea, missing bytea) returns bytea
language sql immutable parallel safe as $$
  select nullif(string_agg(case found when 0 then byte else coalesce(rowgate.substr(targets, found, 1), missing) end, '' order by place), '')
  from generate_series(1, length(rowgate.required(value))) as place, substr(value, place, 1) as byte, position(byte in sources) as found
$$;

create or replace function rowgate.raw_overlay(piece bytea, target bytea, start integer, count integer, pad bytea) returns bytea
language plpgsql immutable parallel safe as $$
declare
  filler constant text := encode(coalesce(substr(pad, 1, 1), '\x00'), 'hex');
begin
  count := coalesce(count, length(piece));
  start := coalesce(start, 1);
  if piece is null or target is null or count < 0 or start < 1 or start + count > 32768 then
    perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error');
  end if;
  piece := substr(piece, 1, count) || decode(repeat(filler, count - length(piece)), 'hex');
  return overlay(target || decode(repeat(filler, start - 1 - length(target)), 'hex') placing piece from start);
end $$;

-- The character sets may follow a language and a territory: AMERICAN_AMERICA.AL32UTF8.
create or replace function rowgate.raw_convert(value bytea, target text, source text) returns bytea
language sql immutable as $$
  select rowgate.encode_text(
    rowgate.decode_text(rowgate.required(value), split_part(rowgate.required(source), '.', -1)),
    split_part(rowgate.required(target), '.', -1))
$$;

-- The reverse of rowgate.number_bytes.
create or replace function rowgate.raw_to_number(value bytea) returns numeric
language plpgsql immutable strict parallel safe as $$
declare
  negative constant boolean := get_byte(value, 0) < 128;
  power integer := case when negative then 62 - get_byte(value, 0) else get_byte(value, 0) - 193 end;
  result numeric := 0;
  digits integer;
begin
  for place in 1 .. length(value) - 1 loop
    exit when negative and get_byte(value, place) = 102;
    digits := case when negative then 101 - get_byte(value, place) else get_byte(value, place) - 1 end;
    if digits not between 0 and 99 then perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error'); end if;
    result := result + (digits || 'e' || 2 * power)::numeric;
    power := power - 1;
  end loop;
  return trim_scale(case when negative then -result else result end);
end $$;

-- IEEE 754, in 4 or 8 big-endian bytes.
create or replace function rowgate.raw_to_float(value bytea, size integer) returns double precision
language plpgsql immutable strict parallel safe as $$
declare
  bits constant bigint := ('x' || lpad(encode(rowgate.required(case when length(value) = size then value end), 'hex'), 16, '0'))::bit(64)::bigint;
  width constant integer := case size when 4 then 23 else 52 end;
  highest constant integer := case size when 4 then 255 else 2047 end;
  power constant integer := (bits >> width) & highest;
  fraction constant bigint := bits & ((1::bigint << width) - 1);
  result double precision;
begin
  result := case
    when power = highest then case when fraction = 0 then 'Infinity' else 'NaN' end::float8
    else (fraction / 2::float8 ^ width + sign(power)) * 2::float8 ^ (greatest(power, 1) - highest / 2)
  end;
  if size = 4 then result := result::real::text; end if;
  return case when get_byte(value, 0) > 127 and result <> 0 then -result else result end;
end $$;
