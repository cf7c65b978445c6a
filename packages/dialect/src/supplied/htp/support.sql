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
