-- What is printed leaves at once as a notice, for printed-output.ts to collect.
create or replace function rowgate.send(channel text, message text) returns void
language plpgsql as $$
begin
  if message is not null then raise info using errcode = channel, message = message; end if;
end $$;

-- In pieces, so that the server never holds a large value whole.
create or replace function rowgate.print(value text) returns void
language plpgsql as $$
declare
  bytes bytea;
  start integer := 0;
  past integer;
begin
  if octet_length(value) <= 65536 then
    raise info using errcode = 'RG001', message = value;
    return;
  end if;
  bytes := convert_to(value, 'UTF8');
  while start < length(bytes) loop
    past := least(start + 65536, length(bytes));
    while past < length(bytes) and get_byte(bytes, past) between 128 and 191 loop past := past - 1; end loop;
    perform rowgate.send('RG001', convert_from(substr(bytes, start + 1, past - start), 'UTF8'));
    start := past;
  end loop;
end $$;
