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

-- RFC 1320.
create or replace function rowgate.md4(message bytea) returns bytea
language plpgsql immutable strict parallel safe as $$
declare
  mask constant bigint := 4294967295;
  padded constant bytea := message || '\x80'::bytea || decode(repeat('00', (119 - length(message) % 64) % 64), 'hex')
    || rowgate.raw_reverse(int8send(length(message) * 8::bigint));
  turns constant integer[] := '{3, 7, 11, 19, 3, 5, 9, 13, 3, 9, 11, 15}';
  state bigint[] := '{1732584193, 4023233417, 2562383102, 271733878}';
  a bigint; b bigint; c bigint; d bigint; mixed bigint;
  at integer;
  turn integer;
begin
  for block in 0 .. length(padded) - 64 by 64 loop
    a := state[1]; b := state[2]; c := state[3]; d := state[4];
    for t in 0 .. 47 loop
      at := block + 4 * case t / 16 when 0 then t when 1 then t % 4 * 4 + t % 16 / 4 else reverse(t::bit(4)::text)::bit(4)::integer end;
      mixed := (a + get_byte(padded, at) + get_byte(padded, at + 1) * 256 + get_byte(padded, at + 2) * 65536
        + get_byte(padded, at + 3) * 16777216::bigint + case t / 16
          when 0 then (b & c) | ((~b) & d)
          when 1 then ((b & c) | (b & d) | (c & d)) + 1518500249
          else (b # c # d) + 1859775393
        end) & mask;
      turn := turns[t / 16 * 4 + t % 4 + 1];
      a := d; d := c; c := b; b := ((mixed << turn) | (mixed >> (32 - turn))) & mask;
    end loop;
    state := array[(state[1] + a) & mask, (state[2] + b) & mask, (state[3] + c) & mask, (state[4] + d) & mask];
  end loop;
  return (select string_agg(substr(rowgate.raw_reverse(int8send(word)), 1, 4), '') from unnest(state) as word);
end $$;

create or replace function rowgate.crypto_hash(value bytea, code numeric) returns bytea
language sql stable as $$
  select case code when 1 then rowgate.md4(coalesce(value, ''))
    else rowgate.hash(value, rowgate.crypto_method(code, '{NULL, MD5, SHA1, SHA256, SHA384, SHA512}')) end
$$;

-- From 0 to 2^128 - 1.
create or replace function rowgate.random_number() returns numeric
language sql as $$
  select sum(get_byte(bytes, place) * trunc(256::numeric ^ place)) from rowgate.random_bytes(16) as bytes, generate_series(0, 15) as place
$$;
