create or replace function rowgate.assert_name(value text, qualified boolean) returns text
language plpgsql immutable parallel safe as $$
declare
  name constant text := '\s*("[^"]+"|[[:alpha:]][\w$#]*)\s*';
begin
  if qualified and coalesce(value, '') !~ format('^%1$s(\.%1$s)*$', name) then
    perform rowgate.raise_error(44004, 'invalid qualified SQL name');
  elsif not qualified and coalesce(value, '') !~ format('^%s$', name) then
    perform rowgate.raise_error(44003, 'invalid SQL name');
  end if;
  return value;
end $$;

-- Adds the quotes unless they are there. Any inside must already be doubled, which only a literal allows.
create or replace function rowgate.enquote(value text, quote text, capitalize boolean) returns text
language plpgsql immutable parallel safe as $$
declare
  inside text := coalesce(substring(value from format('^%1$s(.*)%1$s$', quote)), case when capitalize then upper(value) else value end);
begin
  if strpos(replace(inside, '''''', ''), quote) > 0 then perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error'); end if;
  return concat(quote, inside, quote);
end $$;
