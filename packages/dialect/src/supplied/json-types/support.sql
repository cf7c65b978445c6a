-- JSON_OBJECT_T, JSON_ARRAY_T and JSON_ELEMENT_T, as compact JSON text. Oracle's are references: changing what GET gave
-- changes its container too. Here it is a copy, so it starts with a blank, and changing it is refused.

do $$
declare
  name text;
begin
  foreach name in array '{json_element_t,json_object_t,json_array_t}'::text[] loop
    if to_regtype('rowgate.' || name) is null then execute format('create domain rowgate.%I as text', name); end if;
  end loop;
end $$;

create or replace function rowgate.dom_self(self text) returns text
language plpgsql immutable as $$
begin
  if self is null then perform rowgate.raise_error(30625, 'method dispatch on NULL SELF argument is disallowed'); end if;
  return ltrim(self);
end $$;

create or replace function rowgate.dom_changeable(self text) returns text
language plpgsql immutable as $$
begin
  if left(self, 1) = ' ' then
    perform rowgate.raise_error(3001,
      'unimplemented feature: changing a JSON value that GET took out of another; change a CLONE of it and PUT that back');
  end if;
  return rowgate.dom_self(self);
end $$;

-- `opener` is the first character that the type allows, or '' for any.
create or replace function rowgate.dom_parse(source text, opener text) returns text
language plpgsql immutable as $$
declare
  compact text;
begin
  if source is null then perform rowgate.raise_error(40834, 'invalid input data type for JSON parse'); end if;
  compact := regexp_replace(source::json::text, '("(?:[^"\\]|\\.)*")|\s+', '\1', 'g');
  if not starts_with(compact, opener) then perform rowgate.raise_error(40587, 'invalid JSON type'); end if;
  return compact;
exception when data_exception then
  perform rowgate.raise_error(40441, 'JSON syntax error');
end $$;

create or replace function rowgate.dom_kind(value text) returns text
language sql immutable as $$
  select case left(ltrim(value), 1)
    when '{' then 'OBJECT' when '[' then 'ARRAY' when '"' then 'STRING' when 'n' then 'NULL'
    when 't' then 'BOOLEAN' when 'f' then 'BOOLEAN'
    else case when value is not null then 'NUMBER' end
  end
$$;

-- A value of another kind gives NULL, as under Oracle's default error level.
create or replace function rowgate.dom_of_kind(value text, kind text) returns text
language sql immutable as $$ select case when rowgate.dom_kind(value) = kind then value end $$;

create or replace function rowgate.dom_get(self text, key text) returns text
language sql immutable as $$ select ' ' || (rowgate.dom_self(self)::json -> key) $$;

create or replace function rowgate.dom_get(self text, place integer) returns text
language sql immutable as $$ select ' ' || (rowgate.dom_self(self)::json -> case when place >= 0 then place end) $$;

-- What GET gives for each place of an array.
create or replace function rowgate.dom_elements(self text) returns text[]
language sql immutable strict as $$ select array(select ' ' || value from json_array_elements(self::json)) $$;

create or replace function rowgate.dom_text(value text) returns text
language sql immutable as $$
  select case when rowgate.dom_kind(value) not in ('OBJECT', 'ARRAY') then nullif(ltrim(value)::json #>> '{}', '') end
$$;

create or replace function rowgate.dom_number(value text) returns numeric
language sql stable as $$
  select case when rowgate.converts(rowgate.dom_text(value), 'number', null, null) then rowgate.dom_text(value)::numeric end
$$;

create or replace function rowgate.dom_boolean(value text) returns boolean
language sql immutable as $$ select case lower(rowgate.dom_text(value)) when 'true' then true when 'false' then false end $$;

create or replace function rowgate.dom_timestamp(value text) returns timestamp
language plpgsql immutable as $$
begin
  return rowgate.to_utc_timestamp_tz(rowgate.dom_text(value)) at time zone 'UTC';
exception when sqlstate 'RGORA' then
  return null;
end $$;

create or replace function rowgate.dom_size(self text) returns integer
language sql immutable as $$
  select case rowgate.dom_kind(rowgate.dom_self(self))
    when 'OBJECT' then (select count(*)::integer from json_object_keys(self::json))
    when 'ARRAY' then json_array_length(self::json)
    else 1
  end
$$;

create or replace function rowgate.dom_keys(self text) returns text[]
language sql immutable as $$ select array(select json_object_keys(rowgate.dom_self(self)::json)) $$;

-- Adds text before the closing bracket.
create or replace function rowgate.dom_append(self text, value text) returns text
language plpgsql immutable as $$
declare
  container text := rowgate.dom_changeable(self);
  bytes bytea := convert_to(container, 'UTF8');
begin
  return concat(convert_from(substr(bytes, 1, length(bytes) - 1), 'UTF8'), case when length(bytes) > 2 then ',' end,
    coalesce(ltrim(value), 'null'), chr(get_byte(bytes, length(bytes) - 1)));
end $$;

-- Gives the member `old_key` a new key, a new value or both; a null `new_key` removes it.
create or replace function rowgate.dom_replace(self text, old_key text, new_key text, new_value text) returns text
language sql immutable as $$
  select concat('{', string_agg(case
    when key = old_key then to_json(new_key) || ':' || coalesce(ltrim(new_value), value::text)
    else to_json(key) || ':' || value
  end, ',' order by place), '}')
  from json_each(rowgate.dom_changeable(self)::json) with ordinality as members (key, value, place)
$$;

create or replace function rowgate.dom_put(self text, key text, value text) returns text
language plpgsql immutable as $$
begin
  if key is null then perform rowgate.raise_error(40595, 'Name input to JSON generation function cannot be null'); end if;
  if (strpos(self, to_json(key) || ':') > 0 or strpos(self, '\') > 0) and self::json -> key is not null then
    return rowgate.dom_replace(self, key, key, coalesce(value, 'null'));
  end if;
  return rowgate.dom_append(self, to_json(key) || ':' || coalesce(ltrim(value), 'null'));
end $$;

-- Puts a value, if not null, at a place counted from 0, and takes out the one there if `overwrite`.
create or replace function rowgate.dom_splice(self text, place integer, value text, overwrite boolean) returns text
language sql immutable as $$
  select '[' || array_to_string(
    items[:place] || array_fill('null'::text, array[case when value is null then 0 else greatest(place - cardinality(items), 0) end])
      || ltrim(value) || items[place + 1 + overwrite::integer:], ',') || ']'
  from (select array(select json_array_elements(rowgate.dom_changeable(self)::json)::text)) as elements (items)
$$;
