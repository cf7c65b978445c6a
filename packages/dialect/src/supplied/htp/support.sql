-- What is printed leaves at once as a notice, for printed-output.ts to collect.
create or replace function rowgate.send(channel text, message text) returns void
language plpgsql as $$
begin
  if message is not null then raise info using errcode = channel, message = message; end if;
end $$;

-- In pieces, so that the server never holds a large value whole.
create or replace function rowgate.send_long(channel text, value text) returns void
language plpgsql strict as $$
declare
  bytes bytea := convert_to(value, 'UTF8');
  start integer := 0;
  past integer;
begin
  while start < length(bytes) loop
    past := least(start + 65536, length(bytes));
    while past < length(bytes) and get_byte(bytes, past) between 128 and 191 loop past := past - 1; end loop;
    perform rowgate.send(channel, convert_from(substr(bytes, start + 1, past - start), 'UTF8'));
    start := past;
  end loop;
end $$;

-- Text that the source spells out, which may be a header.
create or replace function rowgate.print(value text) returns void
language plpgsql as $$
begin
  if octet_length(value) <= 65536 then raise info using errcode = 'RG001', message = value;
  else perform rowgate.send_long('RG001', value); end if;
end $$;

-- Text that may have come from a caller.
create or replace function rowgate.print_value(value text) returns void
language plpgsql as $$
begin
  if octet_length(value) <= 65536 then raise info using errcode = 'RG007', message = value;
  else perform rowgate.send_long('RG007', value); end if;
end $$;

-- `header` is a pattern of the lines that the source spells out at the start. Where a value has put a line break among
-- them, only the first name is still the source's.
create or replace function rowgate.print_after_header(value text, header text) returns void
language plpgsql as $$
declare
  written text := coalesce(substring(left(value, 32767) from header), split_part(value, ':', 1) || ':');
begin
  perform rowgate.print(written), rowgate.print_value(substr(value, length(written) + 1));
end $$;

-- The pieces of improve/printed-pieces.ts, each with its letter first.
create or replace function rowgate.gathered_pieces(gathered text) returns text[]
language plpgsql immutable as $$
declare
  pieces text[] := '{}';
  part text;
begin
  if strpos(gathered, E'\001e') = 0 then return (string_to_array(gathered, E'\001'))[2:]; end if;
  foreach part in array (regexp_split_to_array(gathered, E'\001(?!e)'))[2:] loop
    pieces := array_append(pieces, replace(part, E'\001e', E'\001'));
  end loop;
  return pieces;
end $$;

-- Sends the pieces, and gives what is left to send: nothing.
create or replace function rowgate.send_gathered(gathered text) returns text
language plpgsql as $$
declare
  piece text;
begin
  if octet_length(gathered) <= 65536 then
    raise info using errcode = 'RG008', message = gathered;
    return '';
  end if;
  foreach piece in array rowgate.gathered_pieces(gathered) loop
    perform case left(piece, 1) when 't' then rowgate.print(substr(piece, 2))
      when 'v' then rowgate.print_value(substr(piece, 2)) else rowgate.send('RG004', substr(piece, 2)) end;
  end loop;
  return '';
end $$;
