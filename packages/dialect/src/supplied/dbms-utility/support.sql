-- A lone name loses its quotes, and the parts of a dotted one all get them.
create or replace function rowgate.canonical_name(value text) returns text
language sql immutable strict parallel safe as $$
  select case cardinality(parts) when 1 then parts[1] else '"' || array_to_string(parts, '"."') || '"' end
  from rowgate.name_parts(rowgate.assert_name(value, true)) as parts
$$;

-- NAME_RESOLVE's schema, first part, second part, type and number. A lone routine's name is its second part.
create or replace function rowgate.resolve_name(value text, context integer) returns text[]
language plpgsql stable as $$
declare
  parts constant text[] := rowgate.name_parts(value);
  kinds constant text[] := case context
    when 0 then '{TABLE, VIEW}' when 1 then '{PROCEDURE, FUNCTION, PACKAGE}' when 2 then '{SEQUENCE, TABLE, VIEW}'
    when 3 then '{TRIGGER}' when 7 then '{TYPE}' when 9 then '{INDEX}' end;
  numbers constant text[] := '{INDEX, TABLE, NULL, VIEW, SYNONYM, SEQUENCE, PROCEDURE, FUNCTION, PACKAGE, NULL, NULL, TRIGGER, TYPE}';
  hit record;
begin
  if kinds is null then perform rowgate.raise_error(20005, 'ORU-10034: context argument must be integral, 0 to 10'); end if;
  select owner, name, kind, parts[place + 1] as member into hit from rowgate.dictionary_objects, generate_series(1, 2) as place
  where name = parts[place] and (kind <> 'PACKAGE BODY' and kind <> 'TYPE BODY')
    and case place when 1 then owner in (rowgate.oracle_name(current_schema()), 'PUBLIC') else owner = parts[1] end
  order by place, kind = any (kinds) desc, owner = 'PUBLIC' limit 1;
  if hit.kind = 'SYNONYM' then
    return rowgate.resolve_name(format('"%s"."%s"', data ->> 'schema', data ->> 'name') || coalesce('."' || hit.member || '"', ''), context)
      from rowgate.definitions where (schema, name, category) = (hit.owner, hit.name, 'synonym');
  end if;
  if hit.kind is null then perform rowgate.raise_error(6564, format('object %s does not exist', value)); end if;
  if hit.kind <> all (kinds) then perform rowgate.raise_error(4047, 'object specified is incompatible with the flag specified'); end if;
  return hit.owner || case when hit.kind in ('PROCEDURE', 'FUNCTION') then array[null, hit.name] else array[hit.name, hit.member] end
    || array[array_position(numbers, hit.kind)::text, (hashtext(hit.owner || '.' || hit.name) & 2147483647)::text];
end $$;

create or replace function rowgate.hash_value(value text, base numeric, size numeric) returns numeric
language sql immutable parallel safe as $$
  select base + mod(('x' || left(md5(coalesce(value, '')), 8))::bit(32)::bigint, rowgate.required(nullif(size, 0)))
$$;
