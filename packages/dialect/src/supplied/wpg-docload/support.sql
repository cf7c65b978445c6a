create or replace function rowgate.print_bytes(value bytea) returns void
language plpgsql strict as $$
declare
  -- Appending nothing makes a copy that is no longer compressed, which substr would otherwise undo for each piece.
  bytes bytea := value || ''::bytea;
begin
  for start in 1 .. length(bytes) by 49152 loop
    perform rowgate.send('RG005', encode(substr(bytes, start, 49152), 'hex'));
  end loop;
end $$;
