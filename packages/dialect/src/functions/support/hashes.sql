-- Hashes, and the bytes that Oracle stores a number or a date as, which is what it hashes.

-- PostgreSQL has SHA-1 only in an extension. This follows FIPS 180-4, with 32-bit words held in bigints.
create or replace function rowgate.sha1(message bytea) returns bytea
language plpgsql immutable strict parallel safe as $$
declare
  mask constant bigint := 4294967295;
  padded bytea := message || '\x80'::bytea || decode(repeat('00', (119 - length(message) % 64) % 64), 'hex')
    || int8send(length(message) * 8::bigint);
  state bigint[] := '{1732584193, 4023233417, 2562383102, 271733878, 3285377520}';
  words bigint[] := array_fill(0, '{80}', '{0}');
  a bigint; b bigint; c bigint; d bigint; e bigint; mixed bigint;
begin
  for block in 0 .. length(padded) - 64 by 64 loop
    a := state[1]; b := state[2]; c := state[3]; d := state[4]; e := state[5];
    for t in 0 .. 79 loop
      if t < 16 then
        words[t] := ('x' || encode(substr(padded, block + t * 4 + 1, 4), 'hex'))::bit(32)::bigint;
      else
        mixed := words[t - 3] # words[t - 8] # words[t - 14] # words[t - 16];
        words[t] := ((mixed << 1) | (mixed >> 31)) & mask;
      end if;
      mixed := (((a << 5) | (a >> 27)) + e + words[t] + case t / 20
        when 0 then ((b & c) | ((~b) & d)) + 1518500249
        when 1 then (b # c # d) + 1859775393
        when 2 then ((b & c) | (b & d) | (c & d)) + 2400959708
        else (b # c # d) + 3395469782
      end) & mask;
      e := d; d := c; c := ((b << 30) | (b >> 2)) & mask; b := a; a := mixed;
    end loop;
    state := array[(state[1] + a) & mask, (state[2] + b) & mask, (state[3] + c) & mask, (state[4] + d) & mask, (state[5] + e) & mask];
  end loop;
  return (select string_agg(substr(int8send(word), 5), '' order by place) from unnest(state) with ordinality as s (word, place));
end $$;

-- NULL hashes as no bytes.
create or replace function rowgate.hash(value bytea, method text) returns bytea
language plpgsql immutable parallel safe as $$
declare
  bytes bytea := coalesce(value, '');
begin
  case upper(method)
    when 'MD5' then return decode(md5(bytes), 'hex');
    when 'SHA1' then return rowgate.sha1(bytes);
    when 'SHA256' then return sha256(bytes);
    when 'SHA384' then return sha384(bytes);
    when 'SHA512' then return sha512(bytes);
    else perform rowgate.raise_error(3052, 'invalid hash method: use MD5, SHA1, SHA256, SHA384 or SHA512');
  end case;
end $$;

-- A byte for the sign and the power of 100, then a byte for each pair of digits.
create or replace function rowgate.number_bytes(value numeric) returns bytea
language plpgsql immutable strict parallel safe as $$
declare
  power integer := floor(rowgate.exponent(value) / 2.0);
  rest numeric := abs(value) * ('1e' || -2 * power)::numeric;
  result bytea := set_byte('\x00', 0, case when value > 0 then 193 + power when value < 0 then 62 - power else 128 end);
begin
  while rest > 0 loop
    result := result || set_byte('\x00', 0, (case when value > 0 then trunc(rest) + 1 else 101 - trunc(rest) end)::integer);
    rest := mod(rest, 1) * 100;
  end loop;
  return result || case when value < 0 and length(result) < 21 then '\x66' else '' end::bytea;
end $$;

create or replace function rowgate.date_bytes(value timestamp) returns bytea
language sql immutable strict parallel safe as $$
  select string_agg(set_byte('\x00', 0, part::integer), '' order by place)
  from unnest(array[
    div(extract(year from value), 100) + 100, mod(extract(year from value), 100) + 100, extract(month from value),
    extract(day from value), extract(hour from value) + 1, extract(minute from value) + 1, extract(second from value) + 1
  ]) with ordinality as parts (part, place)
$$;
