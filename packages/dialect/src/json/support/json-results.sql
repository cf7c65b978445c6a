-- From the items that a path found to the result of JSON_VALUE or JSON_QUERY, with their ON EMPTY and ON ERROR clauses.

create or replace function rowgate.json_fallback(code integer, raises boolean, fallback text) returns text
language plpgsql immutable parallel safe as $$
begin
  if raises then
    perform rowgate.raise_error(code, case code
      when 1438 then 'value larger than specified precision allowed for this column'
      when 1722 then 'invalid number'
      when 1861 then 'literal does not match format string'
      when 40456 then 'JSON_VALUE evaluated to non-scalar value'
      when 40462 then 'JSON_VALUE evaluated to no value'
      when 40470 then 'JSON_VALUE evaluated to multiple values'
      when 40478 then 'output value too large'
      when 40480 then 'result cannot be returned without array wrapper'
    end);
  end if;
  return fallback;
end $$;

-- `size` is the most characters of text, or the most digits before a number's point.
create or replace function rowgate.json_value(
  items json[], type text, size integer, raises_on_empty boolean, on_empty text, raises_on_error boolean, on_error text)
returns text language plpgsql immutable parallel safe as $$
declare
  value constant text := rowgate.json_as(items[1], type);
  code integer;
begin
  if items is null then return on_error; end if;
  if cardinality(items) = 0 then return rowgate.json_fallback(40462, raises_on_empty, on_empty); end if;
  code := case
    when cardinality(items) > 1 then 40470
    when json_typeof(items[1]) = 'null' then null
    when json_typeof(items[1]) in ('object', 'array') then 40456
    when value is null then case type when 'number' then 1722 else 1861 end
    when type = 'string' then case when length(value) > size then 40478 end
    when type = 'number' then case when abs(value::numeric) >= 10::numeric ^ size then 1438 end
  end;
  return case when code is null then value else rowgate.json_fallback(code, raises_on_error, on_error) end;
end $$;

create or replace function rowgate.json_query(
  items json[], wrapper text, scalars boolean, raises_on_empty boolean, on_empty text, raises_on_error boolean, on_error text)
returns text language plpgsql immutable parallel safe as $$
begin
  if items is null then return on_error; end if;
  if cardinality(items) = 0 then return rowgate.json_fallback(40462, raises_on_empty, on_empty); end if;
  if wrapper <> 'always' and cardinality(items) = 1 and (scalars or json_typeof(items[1]) in ('object', 'array')) then
    return rowgate.json_compact(items[1]::text);
  end if;
  if wrapper = 'none' then return rowgate.json_fallback(40480, raises_on_error, on_error); end if;
  return rowgate.json_compact(array_to_json(items)::text);
end $$;
