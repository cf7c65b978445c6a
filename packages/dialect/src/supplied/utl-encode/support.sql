-- Oracle breaks lines after 64 characters, with CR LF.
create or replace function rowgate.base64_encode(value bytea) returns text
language sql immutable parallel safe as $$
  select nullif(regexp_replace(replace(encode(value, 'base64'), E'\n', ''), '(.{64})(?=.)', E'\\1\r\n', 'g'), '')
$$;

-- Padding may be left out.
create or replace function rowgate.base64_decode(value text) returns bytea
language sql immutable parallel safe as $$
  select nullif(decode(rpad(digits, (length(digits) + 3) / 4 * 4, '='), 'base64'), '') from translate(value, E'\r\n\t =', '') as digits
$$;

-- Writes the bytes whose character does not match `plain` as = and two digits.
create or replace function rowgate.quote_bytes(value bytea, plain text) returns text
language sql immutable parallel safe as $$
  select string_agg(case when byte between 1 and 126 and chr(greatest(byte, 1)) ~ plain then chr(byte)
    else '=' || upper(lpad(to_hex(byte), 2, '0')) end, '' order by place)
  from generate_series(0, length(value) - 1) as place, get_byte(value, place) as byte
$$;

-- RFC 2045: a line has at most 76 characters, and does not end with a blank.
create or replace function rowgate.quoted_encode(value bytea) returns text
language sql immutable parallel safe as $$
  select string_agg((
    select coalesce(string_agg(piece[1], E'=\r\n'), '')
    from regexp_matches(regexp_replace(line, ' $', '=20'), '.{1,75}(?<!=)(?<!=.)', 'g') as piece
  ), E'\r\n')
  from string_to_table(rowgate.quote_bytes(value, '[ -<>-~]'), '=0D=0A') as line
$$;

create or replace function rowgate.quoted_decode(value text) returns bytea
language sql immutable parallel safe as $$
  select string_agg(coalesce(decode(part[1], 'hex'), convert_to(part[2], 'UTF8')), '')
  from regexp_matches(regexp_replace(value, '=\r?\n', '', 'g'), '=([0-9A-Fa-f]{2})|(=|[^=]+)', 'g') as part
$$;

-- RFC 2047.
create or replace function rowgate.encode_header(value text, charset text, in_base64 boolean) returns text
language sql immutable as $$
  select '=?' || coalesce(rowgate.map_charset(charset, false), charset, 'UTF-8') || case
    when in_base64 then '?B?' || replace(encode(bytes, 'base64'), E'\n', '')
    else '?Q?' || rowgate.quote_bytes(bytes, '[!-<>@-^`-~]') end || '?='
  from rowgate.encode_text(value, charset) as bytes
$$;

create or replace function rowgate.decode_header(value text) returns text
language sql immutable as $$
  select string_agg(coalesce(part[4], rowgate.decode_text(case upper(part[2])
    when 'B' then rowgate.base64_decode(part[3]) else rowgate.quoted_decode(replace(part[3], '_', ' ')) end, part[1])), '')
  from regexp_matches(regexp_replace(value, '\?=\s+=\?', '?==?', 'g'), '=\?([^?]+)\?([bBqQ])\?([^?]*)\?=|(=|[^=]+)', 'g') as part
$$;
