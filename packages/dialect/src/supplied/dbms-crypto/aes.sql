-- AES, after FIPS 197, with 32-bit words held in bigints. The planner works the tables out once for a connection.

-- Five runs of 256: what a byte in each row of a column adds to the mixed column, and then the S-box.
create or replace function rowgate.aes_tables(forward boolean) returns bigint[]
language plpgsql immutable parallel safe as $$
declare
  factors constant integer[] := case when forward then '{2, 1, 1, 3}' else '{14, 9, 13, 11}' end;
  powers integer[] := '[0:0]={1}';
  logarithms integer[] := array_fill(0, '{255}');
  tables bigint[] := array_fill(0, '{1280}', '{0}');
  box integer;
  word bigint;
begin
  for n in 0 .. 254 loop
    logarithms[powers[n]] := n;
    powers[n + 1] := powers[n] # (powers[n] << 1) # (283 * (powers[n] >> 7));
  end loop;
  for byte in 0 .. 255 loop
    box := coalesce(powers[255 - logarithms[byte]], 0);
    box := box # (box << 1) # (box << 2) # (box << 3) # (box << 4);
    box := (box # (box >> 8) # 99) & 255;
    if forward then tables[1024 + byte] := box; else tables[1024 + box] := byte; end if;
  end loop;
  for byte in 0 .. 255 loop
    word := 0;
    for place in 1 .. 4 loop
      word := word * 256 + coalesce(powers[(logarithms[tables[1024 + byte]] + logarithms[factors[place]]) % 255], 0);
    end loop;
    for turn in 0 .. 3 loop
      tables[256 * turn + byte] := ((word >> (8 * turn)) | (word << (32 - 8 * turn))) & 4294967295;
    end loop;
  end loop;
  return tables;
end $$;

-- The round keys, in the order of their use. Decryption is the "equivalent inverse cipher", with the second and the
-- fourth column changing places, so that its rows shift the same way as encryption's.
create or replace function rowgate.aes_keys(key bytea, forward boolean) returns bigint[]
language plpgsql immutable parallel safe as $$
declare
  t constant bigint[] := rowgate.aes_tables(false);
  e constant bigint[] := rowgate.aes_tables(true);
  size constant integer := length(key) / 4;
  last constant integer := size + 6;
  words bigint[] := array_fill(0, array[4 * last + 4], '{0}');
  backward bigint[] := words;
  step bigint := 1;
  w bigint;
begin
  for n in 0 .. 4 * last + 3 loop
    if n < size then
      words[n] := ('x' || encode(substr(key, 4 * n + 1, 4), 'hex'))::bit(32)::bigint;
      continue;
    end if;
    w := words[n - 1];
    if n % size = 0 or (size = 8 and n % size = 4) then
      w := (e[1024 + (w >> 24)] << 24) | (e[1024 + ((w >> 16) & 255)] << 16) | (e[1024 + ((w >> 8) & 255)] << 8) | e[1024 + (w & 255)];
    end if;
    if n % size = 0 then
      w := (((w << 8) | (w >> 24)) & 4294967295) # (step << 24);
      step := (step << 1) # (283 * (step >> 7));
    end if;
    words[n] := words[n - size] # w;
  end loop;
  if forward then return words; end if;
  for n in 0 .. 4 * last + 3 loop
    w := words[4 * (last - n / 4) + (4 - n % 4) % 4];
    backward[n] := case when n / 4 in (0, last) then w else t[e[1024 + (w >> 24)]] # t[256 + e[1024 + ((w >> 16) & 255)]]
      # t[512 + e[1024 + ((w >> 8) & 255)]] # t[768 + e[1024 + (w & 255)]] end;
  end loop;
  return backward;
end $$;

create or replace function rowgate.aes_block(block bytea, keys bigint[], forward boolean) returns bytea
language plpgsql immutable parallel safe as $$
declare
  t constant bigint[] := case when forward then rowgate.aes_tables(true) else rowgate.aes_tables(false) end;
  columns constant integer[] := case when forward then '{0, 1, 2, 3}' else '{0, 3, 2, 1}' end;
  last constant integer := cardinality(keys) - 4;
  state bigint[] := '[0:3]={0, 0, 0, 0}';
  next bigint[] := state;
  result bytea := '';
  c integer;
begin
  for n in 0 .. 3 loop
    state[n] := ('x' || encode(substr(block, 4 * columns[n + 1] + 1, 4), 'hex'))::bit(32)::bigint # keys[n];
  end loop;
  for round in 4 .. last - 4 by 4 loop
    for n in 0 .. 3 loop
      next[n] := t[state[n] >> 24] # t[256 + ((state[(n + 1) & 3] >> 16) & 255)] # t[512 + ((state[(n + 2) & 3] >> 8) & 255)]
        # t[768 + (state[(n + 3) & 3] & 255)] # keys[round + n];
    end loop;
    state := next;
  end loop;
  foreach c in array columns loop
    result := result || substr(int8send(keys[last + c] # (
      (t[1024 + (state[c] >> 24)] << 24) | (t[1024 + ((state[(c + 1) & 3] >> 16) & 255)] << 16)
      | (t[1024 + ((state[(c + 2) & 3] >> 8) & 255)] << 8) | t[1024 + (state[(c + 3) & 3] & 255)])), 5);
  end loop;
  return result;
end $$;
