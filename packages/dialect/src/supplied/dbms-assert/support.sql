create or replace function rowgate.assert_name(value text, qualified boolean) returns text
language plpgsql immutable parallel safe as $$
declare
  name constant text := '\s*("[^"]+"|[[:alpha:]][\w$#]*)\s*';
begin
  if qualified and coalesce(value, '') !~ format('^%1$s(\.%1$s)*(@%1$s(\.%1$s)*(@%1$s)?)?$', name) then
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

create or replace function rowgate.assert_schema(value text) returns text
language plpgsql stable as $$
begin
  if value = 'SYS' or exists (select from rowgate.dictionary_owners where owner = value) then return value; end if;
  return rowgate.fail(44001, 'invalid schema', value);
end $$;

-- The parts of a dotted name, as the dictionary spells them.
create or replace function rowgate.name_parts(value text) returns text[]
language sql immutable parallel safe as $$
  select array(select coalesce(part[1], upper(part[2])) from regexp_matches(value, '"([^"]+)"|([^".\s]+)', 'g') as part)
$$;

-- The name may go on to a member of a package or a type.
create or replace function rowgate.assert_object(value text) returns text
language plpgsql stable as $$
declare
  parts constant text[] := rowgate.name_parts(value);
  simple constant text := '\s*("[^"]+"|[[:alpha:]][\w$#]*)\s*';
begin
  if value ~ format('^%1$s(\.%1$s){0,2}$', simple) and (parts in ('{DUAL}', '{SYS,DUAL}') or exists (
    select from rowgate.dictionary_objects, generate_series(1, 2) as place
    where name = parts[place] and kind not in ('INDEX', 'TRIGGER')
      and (cardinality(parts) = place or (cardinality(parts) = place + 1 and kind in ('PACKAGE', 'TYPE')))
      and case place when 1 then owner in (rowgate.oracle_name(current_schema()), 'PUBLIC') else owner = parts[1] end
  )) then return value; end if;
  return rowgate.fail(44002, 'invalid object name', value);
end $$;
