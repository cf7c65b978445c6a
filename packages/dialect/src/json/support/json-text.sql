-- Reading and writing the text of JSON. It is held as `json`, which keeps the order of keys and every digit.

create or replace function rowgate.json_strict(value text) returns json
language plpgsql immutable strict as $$
begin
  return value::json;
exception when invalid_text_representation or untranslatable_character then
  return null;
end $$;

-- convert_from is only stable, which would keep JSON in a BLOB out of indexes. A database's encoding never changes.
create or replace function rowgate.json_of_bytes(value bytea) returns text
language plpgsql immutable strict parallel safe as $$
begin
  return convert_from(value, 'UTF8');
end $$;

-- Oracle's lax syntax as strict: bare names, single quotes, a last comma, any case in true, false and null, +1, .5, 007.
create or replace function rowgate.json_from_lax(value text) returns text
language sql immutable strict parallel safe as $$
  select string_agg(case
    when token ~ '^".*"$' then token
    when token ~ '^''.*''$' then '"' || regexp_replace(replace(substr(token, 2, length(token) - 2), '\''', ''''), '(?<!\\)"', '\\"', 'g') || '"'
    when next = ':' and token ~ '^[^][{}:,"'']' then to_json(token)::text
    when token = ',' and next in (']', '}') and previous not in ('[', '{', ',') then ''
    when token ~ '^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,3})?$' then token::numeric::text
    else lower(token)
  end, ' ' order by n)
  from (
    select n, part[1] as token, lag(part[1]) over (order by n) as previous, lead(part[1]) over (order by n) as next
    from regexp_matches(ltrim(value, chr(65279)), '"(?:[^"\\]|\\.)*"|''(?:[^''\\]|\\.)*''|[^][{}:,"''\s]+|\S', 'g')
      with ordinality parts(part, n)
  ) tokens
$$;

create or replace function rowgate.json_compact(value text) returns text
language sql immutable strict parallel safe as $$
  select case when value ~ '[]{}[,:]\s|\s[]{}[,:]|^\s|\s$' then regexp_replace(value, '("(?:[^"\\]|\\.)*")|\s+', '\1', 'g') else value end
$$;

-- NULL for what is not JSON, unless that is to raise.
create or replace function rowgate.json_parse(value text, raises boolean) returns json
language plpgsql immutable strict as $$
declare
  result json := rowgate.json_strict(value);
begin
  if result is null then result := rowgate.json_compact(rowgate.json_strict(rowgate.json_from_lax(value))::text)::json; end if;
  if result is null and raises then perform rowgate.raise_error(40441, 'JSON syntax error'); end if;
  return result;
end $$;

create or replace function rowgate.json_has_unique_keys(value json) returns boolean
language plpgsql immutable strict parallel safe as $$
begin
  return case json_typeof(value)
    when 'object' then (
      select count(*) = count(distinct field.key) and bool_and(rowgate.json_has_unique_keys(field.value)) is not false
      from json_each(json_has_unique_keys.value) field)
    when 'array' then not exists (select from json_array_elements(json_has_unique_keys.value) element(item) where not rowgate.json_has_unique_keys(item))
    else true
  end;
end $$;

create or replace function rowgate.json_require_unique(value text) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if not rowgate.json_has_unique_keys(value::json) then perform rowgate.raise_error(40473, 'duplicate key names in JSON object'); end if;
  return value;
end $$;

create or replace function rowgate.is_json(value text, is_strict boolean, unique_keys boolean, shape text) returns boolean
language plpgsql immutable strict as $$
declare
  parsed constant json := case when is_strict then rowgate.json_strict(value) else rowgate.json_parse(value, false) end;
begin
  return parsed is not null
    and (not unique_keys or rowgate.json_has_unique_keys(parsed))
    and (shape in ('any', json_typeof(parsed)) or shape = 'scalar' and json_typeof(parsed) not in ('object', 'array'));
end $$;

create or replace function rowgate.json_key(name text) returns text
language sql stable parallel safe as $$
  select coalesce(to_json(name)::text || ':', rowgate.fail(40595, 'Name input to JSON generation function cannot be null', ''::text))
$$;

-- A string without its quotes, null as NULL, and anything else as it is.
create or replace function rowgate.json_unquote(value text) returns text
language sql immutable parallel safe as $$ select nullif(value::json #>> '{}', '') $$;

create or replace function rowgate.json_pretty(value text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  pieces text[] := '{}';
  depth integer := 0;
  previous text;
  token text;
begin
  for token in select part[1] from regexp_matches(value, '"(?:[^"\\]|\\.)*"|[^][{}:,"\s]+|\S', 'g') part loop
    if token in (']', '}') then depth := depth - 1; end if;
    pieces := array_append(pieces, case
      when previous is null or token = ',' then ''
      when token = ':' or previous = ':' and token not in ('[', '{') then ' '
      else chr(10) || repeat('  ', depth)
    end || token);
    if token in ('[', '{') then depth := depth + 1; end if;
    previous := token;
  end loop;
  return array_to_string(pieces, '');
end $$;

create or replace function rowgate.json_ascii(value text) returns text
language sql immutable strict parallel safe as $$
  select string_agg(case
    when code < 128 then part[1]
    when code < 65536 then '\u' || upper(lpad(to_hex(code), 4, '0'))
    else '\u' || upper(to_hex(55232 + (code >> 10))) || '\u' || upper(to_hex(56320 + (code & 1023)))
  end, '' order by n)
  from regexp_matches(value, '[\x01-\x7F]+|.', 'g') with ordinality parts(part, n), ascii(part[1]) code
$$;

-- RFC 7396. The target's keys keep their order, and new ones follow them.
create or replace function rowgate.json_merge(target json, patch json) returns json
language plpgsql immutable strict parallel safe as $$
begin
  if json_typeof(patch) <> 'object' then return patch; end if;
  return (
    select coalesce(json_object_agg(key, coalesce(rowgate.json_merge(coalesce(kept.value, '{}'), given.value), kept.value)
      order by kept.n, given.n), '{}')
    from json_each(case json_typeof(target) when 'object' then target else '{}' end) with ordinality kept(key, value, n)
    full join json_each(patch) with ordinality given(key, value, n) using (key)
    where json_typeof(given.value) is distinct from 'null');
end $$;
