-- DEFLATE (RFC 1951) and gzip (RFC 1952). Their bits fill each byte from its low end.

create or replace function rowgate.crc_table() returns bigint[]
language sql immutable parallel safe as $$
  with recursive steps (byte, step, crc) as (
    select byte, 0, byte::bigint from generate_series(0, 255) as byte
    union all
    select byte, step + 1, (crc >> 1) # ((crc & 1) * 3988292384) from steps where step < 8
  )
  select array_agg(crc order by byte) from steps where step = 8
$$;

create or replace function rowgate.little_endian(value bigint, size integer) returns bytea
language sql immutable parallel safe as $$ select substr(rowgate.raw_reverse(int8send(value)), 1, size) $$;

-- The check sum and the length, with which a gzip file ends.
create or replace function rowgate.gzip_trailer(value bytea) returns bytea
language plpgsql immutable strict parallel safe as $$
declare
  steps constant bigint[] := rowgate.crc_table();
  crc bigint := 4294967295;
begin
  value := value || ''::bytea;
  for place in 0 .. length(value) - 1 loop crc := steps[((crc # get_byte(value, place)) & 255) + 1] # (crc >> 8); end loop;
  return rowgate.little_endian(crc # 4294967295, 4) || rowgate.little_endian(length(value), 4);
end $$;

-- For symbols with codes of these lengths: each code, with its first bit lowest, times 16, plus its length.
create or replace function rowgate.huffman_codes(lengths integer[]) returns integer[]
language sql immutable parallel safe as $$
  select array_agg(reverse(start::integer::bit(15)::text)::bit(15)::integer * 16 + size order by symbol)
  from (
    select symbol, size, sum(32768 >> size) filter (where size > 0) over (order by size, symbol) - (32768 >> size) as start
    from unnest(lengths) with ordinality as given (size, symbol)
  ) as codes
$$;

-- The other way: for each value that the next bits may have, their symbol times 16, plus the length of its code.
create or replace function rowgate.huffman_symbols(lengths integer[]) returns integer[]
language plpgsql immutable parallel safe as $$
declare
  codes constant integer[] := rowgate.huffman_codes(lengths);
  size constant integer := 1 << (select max(each) from unnest(lengths) as each);
  symbols integer[] := array_fill(0, array[size], '{0}');
begin
  for symbol in 1 .. cardinality(lengths) loop
    continue when lengths[symbol] = 0;
    for bits in codes[symbol] >> 4 .. size - 1 by 1 << lengths[symbol] loop symbols[bits] := (symbol - 1) * 16 + lengths[symbol]; end loop;
  end loop;
  return symbols;
end $$;

create or replace function rowgate.fixed_lengths() returns integer[]
language sql immutable parallel safe as $$
  select array_fill(8, '{144}') || array_fill(9, '{112}') || array_fill(7, '{24}') || array_fill(8, '{8}')
$$;

-- One block of the fixed codes. A run is looked for where its first three bytes were last seen.
create or replace function rowgate.deflate(value bytea) returns bytea
language plpgsql immutable strict parallel safe as $$
declare
  codes constant integer[] := rowgate.huffman_codes(rowgate.fixed_lengths());
  size constant integer := length(value);
  seen integer[] := array_fill(-40000, '{16381}', '{0}');
  result integer[] := '{}';
  bits bigint := 3;
  held integer := 3;
  at integer := 0;
  slot integer; earlier integer; run integer; extra integer; code integer;
begin
  value := value || ''::bytea;
  while at <= size loop
    run := 0;
    if at + 2 < size then
      slot := (get_byte(value, at) * 65536 + get_byte(value, at + 1) * 256 + get_byte(value, at + 2)) % 16381;
      earlier := seen[slot];
      seen[slot] := at;
      while at - earlier <= 32768 and run < 257 and at + run < size and get_byte(value, earlier + run) = get_byte(value, at + run) loop
        run := run + 1;
      end loop;
    end if;
    if run < 3 then
      code := codes[case when at = size then 257 else get_byte(value, at) + 1 end];
      bits := bits | ((code >> 4)::bigint << held);
      held := held + (code & 15);
      at := at + 1;
    else
      extra := greatest(length(ltrim((run - 3)::bit(8)::text, '0')) - 3, 0);
      code := codes[258 + 4 * extra + ((run - 3) >> extra)];
      bits := bits | (((code >> 4) | (((run - 3) & ((1 << extra) - 1)) << (code & 15)))::bigint << held);
      held := held + (code & 15) + extra;
      earlier := at - earlier - 1;
      extra := greatest(length(ltrim(earlier::bit(15)::text, '0')) - 2, 0);
      code := reverse((2 * extra + (earlier >> extra))::bit(5)::text)::bit(5)::integer;
      bits := bits | ((code | ((earlier & ((1 << extra) - 1)) << 5))::bigint << held);
      held := held + 5 + extra;
      at := at + run;
    end if;
    while held >= 8 or (at > size and held > 0) loop
      result := array_append(result, (bits & 255)::integer);
      bits := bits >> 8;
      held := held - 8;
    end loop;
  end loop;
  return rowgate.bytes_from(result);
end $$;

-- `count` bits, up to 16, from bit `at` on. It fails within two bytes of the end.
create or replace function rowgate.bits_at(value bytea, at bigint, count integer) returns integer
language sql immutable parallel safe as $$
  select ((get_byte(value, (at >> 3)::integer) | (get_byte(value, (at >> 3)::integer + 1) << 8)
    | (get_byte(value, (at >> 3)::integer + 2) << 16)) >> (at & 7)::integer) & ((1 << count) - 1)
$$;

-- The lengths of a block's own codes, which are themselves coded.
create or replace function rowgate.read_code_lengths(value bytea, inout at bigint, out literals integer[], out distances integer[])
language plpgsql immutable parallel safe as $$
declare
  first constant integer := 257 + rowgate.bits_at(value, at, 5);
  total constant integer := first + 1 + rowgate.bits_at(value, at + 5, 5);
  places constant integer[] := '{17, 18, 19, 1, 9, 8, 10, 7, 11, 6, 12, 5, 13, 4, 14, 3, 15, 2, 16}';
  count constant integer := 4 + rowgate.bits_at(value, at + 10, 4);
  lengths integer[] := array_fill(0, '{19}');
  symbols integer[];
  entry integer;
  extra integer;
begin
  for n in 1 .. count loop lengths[places[n]] := rowgate.bits_at(value, at + 11 + 3 * n, 3); end loop;
  at := at + 14 + 3 * count;
  symbols := rowgate.huffman_symbols(lengths);
  lengths := '{}';
  while cardinality(lengths) < total loop
    entry := symbols[rowgate.bits_at(value, at, 7) % cardinality(symbols)];
    if entry = 0 then raise data_corrupted; end if;
    at := at + (entry & 15);
    extra := case entry >> 4 when 16 then 2 when 17 then 3 when 18 then 7 else 0 end;
    lengths := lengths || array_fill(case extra when 0 then entry >> 4 when 2 then coalesce(lengths[cardinality(lengths)], 0) else 0 end,
      array[case extra when 0 then 1 when 7 then 11 else 3 end + rowgate.bits_at(value, at, extra)]);
    at := at + extra;
  end loop;
  literals := lengths[: first];
  distances := lengths[first + 1 : total];
end $$;

-- What the blocks hold, and how many bytes they take up.
create or replace function rowgate.inflate(value bytea, out content bytea, out taken integer)
language plpgsql immutable strict parallel safe as $$
declare
  result integer[] := '{}';
  size integer := 0;
  at bigint := 0;
  is_last boolean := false;
  literals integer[]; distances integer[];
  kind integer; entry integer; symbol integer; run integer; back integer; extra integer;
begin
  value := value || '\x0000'::bytea;
  while not is_last loop
    is_last := rowgate.bits_at(value, at, 1) = 1;
    kind := rowgate.bits_at(value, at + 1, 2);
    at := at + 3;
    if kind = 3 then raise data_corrupted; end if;
    if kind = 0 then
      at := (at + 7) & -8;
      run := rowgate.bits_at(value, at, 16);
      for n in 1 .. run loop result[size + n] := get_byte(value, (at >> 3)::integer + 3 + n); end loop;
      size := size + run;
      at := at + 32 + 8 * run;
      continue;
    end if;
    if kind = 1 then literals := rowgate.fixed_lengths(); distances := array_fill(5, '{32}');
    else select * into at, literals, distances from rowgate.read_code_lengths(value, at); end if;
    literals := rowgate.huffman_symbols(literals);
    distances := rowgate.huffman_symbols(distances);
    loop
      entry := literals[rowgate.bits_at(value, at, 15) % cardinality(literals)];
      if entry = 0 then raise data_corrupted; end if;
      at := at + (entry & 15);
      symbol := (entry >> 4) - 257;
      exit when symbol = -1;
      if symbol < 0 then
        size := size + 1;
        result[size] := entry >> 4;
        continue;
      end if;
      extra := case when symbol < 28 then greatest(symbol / 4 - 1, 0) else 0 end;
      run := case when symbol < 28 then 3 + ((symbol - 4 * extra) << extra) + rowgate.bits_at(value, at, extra) else 258 end;
      entry := distances[rowgate.bits_at(value, at + extra, 15) % cardinality(distances)];
      at := at + extra + (entry & 15);
      extra := greatest((entry >> 5) - 1, 0);
      back := 1 + (((entry >> 4) - 2 * extra) << extra) + rowgate.bits_at(value, at, extra);
      at := at + extra;
      if entry = 0 or back > size then raise data_corrupted; end if;
      for n in size + 1 .. size + run loop result[n] := result[n - back]; end loop;
      size := size + run;
      if size > 20000000 then perform rowgate.raise_error(3001, 'uncompressing to more than 20 MB is not supported on PostgreSQL'); end if;
    end loop;
  end loop;
  content := rowgate.bytes_from(result);
  taken := (at + 7) >> 3;
exception when data_corrupted or array_subscript_error then
  perform rowgate.raise_error(29294, 'A data error occurred during compression or uncompression.');
end $$;

create or replace function rowgate.gzip(value bytea, quality integer) returns bytea
language plpgsql immutable parallel safe as $$
begin
  if value is null or quality not between 1 and 9 then perform rowgate.raise_error(29261, 'bad argument'); end if;
  return '\x1f8b0800000000000003'::bytea || rowgate.deflate(value) || rowgate.gzip_trailer(value);
end $$;

create or replace function rowgate.gunzip(value bytea) returns bytea
language plpgsql immutable parallel safe as $$
declare
  flags integer;
  at integer := 10;
  inflated record;
begin
  if value is null then perform rowgate.raise_error(29261, 'bad argument'); end if;
  if length(value) >= 18 and substr(value, 1, 3) = '\x1f8b08' then
    -- The header may go on with extra data, a name, a comment and a check sum of its own.
    flags := get_byte(value, 3);
    if flags & 4 > 0 then at := at + 2 + rowgate.bits_at(value, 80, 16); end if;
    if flags & 8 > 0 then at := at + position('\x00' in substr(value, at + 1)); end if;
    if flags & 16 > 0 then at := at + position('\x00' in substr(value, at + 1)); end if;
    at := at + (flags & 2);
    inflated := rowgate.inflate(substr(value, at + 1));
    if substr(value, at + inflated.taken + 1, 8) = rowgate.gzip_trailer(inflated.content) then return inflated.content; end if;
  end if;
  perform rowgate.raise_error(29294, 'A data error occurred during compression or uncompression.');
end $$;
