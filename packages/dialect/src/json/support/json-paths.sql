-- The steps of a SQL/JSON path, in lax mode. Each takes the items found so far, or NULL for a malformed document.

create or replace function rowgate.json_document(value text, raises boolean) returns json[]
language plpgsql immutable strict as $$
declare
  parsed constant json := rowgate.json_parse(value, raises);
begin
  return case when parsed is not null then array[parsed] end;
end $$;

-- An array stands for its elements.
create or replace function rowgate.json_unwrap(items json[]) returns json[]
language plpgsql immutable strict parallel safe as $$
begin
  if cardinality(items) = 1 and json_typeof(items[1]) <> 'array' then return items; end if;
  return array(
    select element
    from unnest(items) item, json_array_elements(case json_typeof(item) when 'array' then item else json_build_array(item) end) element);
end $$;

-- With no name, all of them.
create or replace function rowgate.json_members(items json[], name text) returns json[]
language plpgsql immutable parallel safe as $$
begin
  if items is null then return null; end if;
  items := rowgate.json_unwrap(items);
  if name is null then
    return array(select field.value from unnest(items) item, json_each(case json_typeof(item) when 'object' then item end) field);
  end if;
  if cardinality(items) = 1 then
    return case when items[1] -> name is null then '{}' else array[items[1] -> name] end;
  end if;
  return array(select item -> name from unnest(items) item where item -> name is not null);
end $$;

create or replace function rowgate.json_descendants(items json[], name text) returns json[]
language plpgsql immutable strict parallel safe as $$
begin
  return array(
    select hit
    from unnest(items) item,
      lateral (
        select key, value from json_each(case json_typeof(item) when 'object' then item end)
        union all
        select null, value from json_array_elements(case json_typeof(item) when 'array' then item end)
      ) child,
      unnest(case when child.key = name then array[child.value] end || rowgate.json_descendants(array[child.value], name)) hit);
end $$;

-- `bounds` holds the first and the last position of each range; -1 is the last element. Any other value is an array of one.
create or replace function rowgate.json_elements(items json[], bounds integer[]) returns json[]
language plpgsql immutable strict parallel safe as $$
declare
  item json;
  elements json[];
  size integer;
  low integer;
  high integer;
  result json[] := '{}';
begin
  foreach item in array items loop
    elements := rowgate.json_unwrap(array[item]);
    size := cardinality(elements);
    for pair in 1 .. cardinality(bounds) by 2 loop
      low := bounds[pair] + case when bounds[pair] < 0 then size else 0 end;
      high := bounds[pair + 1] + case when bounds[pair + 1] < 0 then size else 0 end;
      foreach item in array elements[greatest(low, 0) + 1 : high + 1] loop
        result := array_append(result, item);
      end loop;
    end loop;
  end loop;
  return result;
end $$;

-- A scalar as text that is sure to convert to the type, or NULL if it would not.
create or replace function rowgate.json_as(item json, type text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  kind constant text := json_typeof(item);
  value text;
begin
  if kind in ('object', 'array', 'null') then return null; end if;
  value := item #>> '{}';
  if type = 'timestamp' then return rowgate.iso_text(rowgate.try_iso_timestamp(value)); end if;
  if type = 'boolean' then return case when lower(value) in ('true', 'false') then lower(value) end; end if;
  if type = 'number' and kind = 'boolean' then return value::boolean::integer; end if;
  if type = 'string' and kind <> 'number' then return value; end if;
  if abs(rowgate.xq_number(value, false)) < 1e126 then return trim_scale(value::numeric); end if;
  return case type when 'string' then value end;
end $$;

-- An item that a method does not apply to is dropped.
create or replace function rowgate.json_method(items json[], name text) returns json[]
language plpgsql immutable strict parallel safe as $$
begin
  if name = 'count' then return array[to_json(cardinality(items))]; end if;
  if name in ('sum', 'avg', 'minNumber', 'maxNumber') then
    return array(
      select to_json(case name
        when 'sum' then sum(number) when 'avg' then rowgate.xq_divide(sum(number), count(number))
        when 'minNumber' then min(number) else max(number) end)
      from unnest(rowgate.json_unwrap(items)) item, cast(rowgate.json_as(item, 'number') as numeric) number
      having count(number) > 0);
  end if;
  return array(
    select result
    from unnest(case when name in ('size', 'type') then items else rowgate.json_unwrap(items) end) item,
      lateral (select rowgate.json_as(item, 'string') as string, rowgate.json_as(item, 'number')::numeric as number) scalar,
      lateral (select case name
        when 'size' then to_json(case json_typeof(item) when 'array' then json_array_length(item) else 1 end)
        when 'type' then to_json(json_typeof(item))
        when 'string' then to_json(string)
        when 'length' then to_json(length(string))
        when 'upper' then to_json(upper(string))
        when 'lower' then to_json(lower(string))
        when 'number' then to_json(number)
        when 'double' then to_json(number)
        when 'abs' then to_json(abs(number))
        when 'ceiling' then to_json(ceil(number))
        when 'floor' then to_json(floor(number))
        when 'boolean' then to_json(rowgate.json_as(item, 'boolean')::boolean)
        when 'date' then to_json(date_trunc('day', rowgate.try_iso_timestamp(string)))
        when 'timestamp' then to_json(rowgate.json_as(item, 'timestamp'))
        else case when name = json_typeof(item) || 'Only' then item end
      end as result) applied
    where result is not null);
end $$;
