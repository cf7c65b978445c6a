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
