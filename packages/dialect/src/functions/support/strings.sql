-- String functions. One-line SQL functions are inlined by the planner; it does not inline STRICT ones that use CASE.

-- A position or count. Oracle drops the fraction, and takes any size.
create or replace function rowgate.whole(value numeric) returns integer
language sql immutable parallel safe as $$
  select (case when abs(value) > 1e9 then sign(value) * 1e9 else trunc(value) end)::integer
$$;

create or replace function rowgate.substr(value text, start integer, count integer) returns text
language sql immutable parallel safe as $$
  select nullif(case
    when count is null or count < 1 then null
    when start >= 0 then substr(value, greatest(start, 1), count)
    when -start <= length(value) then left(right(value, -start), count)
  end, '')
$$;

create or replace function rowgate.substr(value bytea, start integer, count integer) returns bytea
language sql immutable parallel safe as $$
  select nullif(case
    when count is null or count < 1 then null
    when start >= 0 then substr(value, greatest(start, 1), count)
    when -start <= length(value) then substr(value, length(value) + start + 1, count)
  end, '')
$$;

-- The part of a character that a cut leaves becomes blanks.
create or replace function rowgate.substrb(value text, start integer, count integer) returns text
language plpgsql immutable strict parallel safe as $$
declare
  bytes bytea := convert_to(value, 'UTF8');
  first integer := case when start < 0 then length(bytes) + start else greatest(start - 1, 0) end;
  past integer := least(first + count, length(bytes));
  low integer := first;
  high integer := past;
begin
  if first < 0 or past <= first then return null; end if;
  while low < past and get_byte(bytes, low) between 128 and 191 loop low := low + 1; end loop;
  while high > low and high < length(bytes) and get_byte(bytes, high) between 128 and 191 loop high := high - 1; end loop;
  return repeat(' ', low - first) || convert_from(substr(bytes, low + 1, high - low), 'UTF8') || repeat(' ', past - high);
end $$;

create or replace function rowgate.instr(value text, sought text, start integer, occurrence integer) returns integer
language plpgsql immutable strict parallel safe as $$
declare
  place integer := start - 1;
  step integer;
begin
  if occurrence < 1 then perform rowgate.raise_error(1428, format('argument ''%s'' is out of range', occurrence)); end if;
  if start = 0 then return 0; end if;
  if start < 0 then
    place := rowgate.instr(reverse(value), reverse(sought), greatest(1 - start - length(sought), 1), occurrence);
    return case when place = 0 then 0 else length(value) - place - length(sought) + 2 end;
  end if;
  for i in 1 .. occurrence loop
    step := strpos(substr(value, place + 1), sought);
    if step = 0 then return 0; end if;
    place := place + step;
  end loop;
  return place;
end $$;

-- Bytes as one character each, so that text functions count bytes. Zero, which text cannot hold, is moved out of the way.
create or replace function rowgate.bytes_as_text(value bytea) returns text
language sql immutable strict parallel safe as $$
  select string_agg(chr(256 + get_byte(value, i)), '' order by i) from generate_series(0, length(value) - 1) as i
$$;

create or replace function rowgate.instr(value bytea, sought bytea, start integer, occurrence integer) returns integer
language sql immutable parallel safe as $$
  select case
    when start = 1 and occurrence = 1 then position(sought in value)
    else rowgate.instr(rowgate.bytes_as_text(value), rowgate.bytes_as_text(sought), start, occurrence)
  end
$$;

create or replace function rowgate.trim_character(value text) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if length(value) > 1 then perform rowgate.raise_error(30001, 'trim set should have only one character'); end if;
  return value;
end $$;

-- ASCII and CHR work on a character's UTF-8 bytes, read as one number.
create or replace function rowgate.ascii(value text) returns numeric
language sql immutable strict parallel safe as $$
  select ('x' || lpad(encode(convert_to(left(value, 1), 'UTF8'), 'hex'), 16, '0'))::bit(64)::bigint::numeric
$$;

create or replace function rowgate.chr(code numeric) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if code < 0 or code > 4294967295 then perform rowgate.raise_error(1426, 'numeric overflow'); end if;
  if code < 1 then perform rowgate.raise_error(3001, 'unimplemented feature: PostgreSQL text cannot hold CHR(0)'); end if;
  -- A lone byte above 127 is no UTF-8. Code that writes one comes from a database in a Western character set.
  if code between 128 and 255 then return convert_from(set_byte('\x00', 0, trunc(code)::integer), 'WIN1252'); end if;
  return convert_from(rowgate.hextoraw(to_hex(trunc(code)::bigint)), 'UTF8');
end $$;

create or replace function rowgate.unistr(value text) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if regexp_replace(value, '\\(\\|[0-9A-Fa-f]{4})', '', 'g') ~ '\\' then
    perform rowgate.raise_error(30186, '''\'' must be followed by four hexdecimal characters or another ''\''');
  end if;
  return unistr(value);
end $$;

create or replace function rowgate.asciistr(value text) returns text
language sql immutable strict parallel safe as $$
  select string_agg(case
    when code < 128 and letter <> '\' then letter
    when code < 65536 then '\' || upper(lpad(to_hex(code), 4, '0'))
    else upper('\' || to_hex(55232 + code / 1024) || '\' || to_hex(56320 + code % 1024))
  end, '' order by place)
  from string_to_table(value, null) with ordinality as letters (letter, place), ascii(letter) as code
$$;

-- H and W do not part two letters of the same sound; vowels do.
create or replace function rowgate.soundex(value text) returns text
language sql immutable strict parallel safe as $$
  select rpad(left(letters, 1) || replace(substr(regexp_replace(
    translate(left(letters, 1) || translate(substr(letters, 2), 'HW', ''), 'BFPVCGJKQSXZDTLMNRAEIOUYHW', '11112222222233455600000000'),
    '(.)\1+', '\1', 'g'), 2), '0', ''), 4, '0')
  from nullif(regexp_replace(upper(value), '[^A-Z]', '', 'g'), '') as letters
$$;

-- The full-width forms of ASCII's characters become those.
create or replace function rowgate.to_single_byte(value text) returns text
language sql immutable strict parallel safe as $$
  select string_agg(chr(case when code = 12288 then 32 when code between 65281 and 65374 then code - 65248 else code end), '' order by place)
  from string_to_table(value, null) with ordinality as letters (letter, place), ascii(letter) as code
$$;
