create or replace function rowgate.crypto_method(code numeric, names text[]) returns text
language sql stable as $$
  select coalesce(names[code], rowgate.fail(28827, 'invalid cipher type passed', ''::text))
$$;

-- RFC 2104.
create or replace function rowgate.hmac(message bytea, method text, key bytea) returns bytea
language plpgsql immutable strict parallel safe as $$
declare
  size integer := case when method in ('SHA384', 'SHA512') then 128 else 64 end;
begin
  if length(key) > size then key := rowgate.hash(key, method); end if;
  return rowgate.hash(rowgate.raw_bits(key, decode(repeat('5c', size), 'hex'), 'xor')
    || rowgate.hash(rowgate.raw_bits(key, decode(repeat('36', size), 'hex'), 'xor') || message, method), method);
end $$;

-- The first six bytes of a random UUID come from PostgreSQL's strong source.
create or replace function rowgate.random_bytes(count integer) returns bytea
language sql strict as $$
  select substr(string_agg(substr(uuid_send(gen_random_uuid()), 1, 6), ''), 1, count) from generate_series(0, count / 6)
$$;
