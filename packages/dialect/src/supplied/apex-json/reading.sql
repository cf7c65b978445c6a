-- APEX_JSON's parser. As in APEX, a document becomes a map from paths such as `a.b[1]` to values, the root being `.`.
-- In the map a scalar is itself, an array is [length], and an object is {"members": [names in order]}.

create or replace function rowgate.json_member_name(name text) returns text
language sql immutable parallel safe as $$ select case when name ~ '^\w+$' then name else to_json(name)::text end $$;

create or replace function rowgate.json_member_path(path text, name text) returns text
language sql immutable parallel safe as $$ select concat(nullif(path, '.') || '.', rowgate.json_member_name(name)) $$;

create or replace function rowgate.parse_json(source text) returns jsonb
language plpgsql immutable as $$
declare
  result jsonb;
  deepest integer;
begin
  if coalesce(source, '') !~ '\S' then return '{}'; end if;
  with recursive nodes (path, value, depth) as (
    select '.', source::json, 0
    union all
    select child.path, child.value, depth + 1 from nodes, lateral (
      select rowgate.json_member_path(nodes.path, key), value
      from json_each(case when json_typeof(nodes.value) = 'object' then nodes.value end)
      union all
      select concat(nullif(nodes.path, '.'), '[', place, ']'), value
      from json_array_elements(case when json_typeof(nodes.value) = 'array' then nodes.value end) with ordinality as e (value, place)
    ) as child (path, value)
    where depth <= 200
  )
  select max(depth), jsonb_object_agg(path, case json_typeof(value)
    when 'object' then jsonb_build_object('members', array(select json_object_keys(value)))
    when 'array' then jsonb_build_array(json_array_length(value))
    else value::jsonb
  end) into deepest, result from nodes;
  if deepest > 200 then raise program_limit_exceeded; end if;
  return result;
exception
  when data_exception then perform rowgate.raise_error(20987, 'Error parsing JSON: ' || sqlerrm);
  when program_limit_exceeded then perform rowgate.raise_error(20987, 'Error parsing JSON: it is nested more than 200 deep');
end $$;

-- G_VALUES is kept as text in buckets, so that reading one path does not parse the whole document again.
create or replace function rowgate.keep_json_values(map jsonb) returns void
language plpgsql as $$
declare
  buckets integer := least(1 + pg_column_size(map) / 2000, 256);
begin
  perform rowgate.keep('json_buckets', buckets::text);
  perform rowgate.keep('json_bucket_' || bucket, entries::text)
  from generate_series(0, buckets - 1) as bucket left join (
    select (hashtext(key) & 65535) % buckets as bucket, jsonb_object_agg(key, value) as entries from jsonb_each(map) group by 1
  ) as filled using (bucket);
end $$;

-- The map `true` stands for G_VALUES.
create or replace function rowgate.json_entry(map jsonb, path text) returns jsonb
language plpgsql stable strict as $$
begin
  if map <> 'true' then return map -> path; end if;
  return rowgate.kept('json_bucket_' || coalesce((hashtext(path) & 65535) % rowgate.kept('json_buckets')::integer, 0))::jsonb -> path;
end $$;

-- Fills in %d, %s and %0 to %4, and quotes names as the map does.
create or replace function rowgate.json_path(pattern text, variadic args text[]) returns text
language plpgsql immutable as $$
declare
  pieces text[] := string_to_array(pattern, '%');
  path text := pieces[1];
  used integer := 0;
  piece text;
begin
  foreach piece in array coalesce(pieces[2:], '{}') loop
    if left(piece, 1) in ('d', 's') then
      used := used + 1;
      path := concat(path, args[used], substr(piece, 2));
    elsif left(piece, 1) in ('0', '1', '2', '3', '4') then
      path := concat(path, args[left(piece, 1)::integer + 1], substr(piece, 2));
    else
      path := path || '%' || piece;
    end if;
  end loop;
  if path ~ '^[]\w.[]*$' then return path; end if;
  return (
    select string_agg(case
      when part[1] ~ '^"\w+"$' then btrim(part[1], '"')
      when part[1] ~ '^[".[]' then part[1]
      else rowgate.json_member_name(part[1])
    end, '')
    from regexp_matches(path, '"(?:[^"\\]|\\.)*"|\[\d+\]|\.|[^.[]+', 'g') as part);
end $$;

-- A scalar as text. An entry that is missing gives the fallback, and one of a kind not in `kinds` is a VALUE_ERROR.
create or replace function rowgate.json_entry_text(entry jsonb, kinds text, fallback text) returns text
language plpgsql immutable as $$
declare
  kind text := jsonb_typeof(entry);
begin
  if entry is null then return fallback; end if;
  if kind = 'null' or entry = '""' then return null; end if;
  if strpos(kinds, kind) = 0 then perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error'); end if;
  return case kind when 'number' then rowgate.to_char(entry::numeric) else entry #>> '{}' end;
end $$;

create or replace function rowgate.json_entry_number(entry jsonb, fallback numeric) returns numeric
language plpgsql stable as $$
declare
  value text := rowgate.json_entry_text(entry, 'number string', fallback::text);
begin
  if jsonb_typeof(entry) = 'string' and not rowgate.converts(value, 'number', null, null) then
    perform rowgate.raise_error(6502, 'PL/SQL: numeric or value error: character to number conversion error');
  end if;
  return value::numeric;
end $$;

create or replace function rowgate.json_entry_datetime(entry jsonb, fallback timestamp, model text) returns timestamp
language sql stable as $$
  select case
    when entry is null then fallback
    when model is null then rowgate.to_utc_timestamp_tz(rowgate.json_entry_text(entry, 'string', null)) at time zone 'UTC'
    else rowgate.parse_datetime(rowgate.json_entry_text(entry, 'string', null), rowgate.date_elements(model), 'timestamp_tz')
  end
$$;

create or replace function rowgate.json_entry_count(entry jsonb) returns integer
language sql immutable as $$
  select case jsonb_typeof(entry)
    when 'array' then (entry ->> 0)::integer
    when 'object' then jsonb_array_length(entry -> 'members')
    else rowgate.json_entry_text(entry, '', null)::integer
  end
$$;

create or replace function rowgate.json_entry_members(entry jsonb) returns text[]
language sql immutable strict as $$
  select case
    when jsonb_typeof(entry) = 'object' then array(select jsonb_array_elements_text(entry -> 'members'))
    else rowgate.json_entry_text(entry, '', null)::text[]
  end
$$;

create or replace function rowgate.json_entry_kind(entry jsonb) returns integer
language sql immutable as $$
  select array_position('{"null",true,false,number,string,object,array}'::text[],
    case jsonb_typeof(entry) when 'boolean' then entry::text else jsonb_typeof(entry) end)
$$;

-- The entries of an array; a scalar is a list of one.
create or replace function rowgate.json_entries(map jsonb, path text) returns jsonb[]
language sql stable as $$
  select case when jsonb_typeof(entry) = 'array' then array(
    select rowgate.json_entry(map, concat(nullif(path, '.'), '[', place, ']')) from generate_series(1, (entry ->> 0)::integer) as place
  ) else array[entry] end
  from rowgate.json_entry(map, path) as entry where jsonb_typeof(entry) <> 'null'
$$;

create or replace function rowgate.json_entries_text(entries jsonb[]) returns text[]
language sql immutable strict as $$
  select array(select rowgate.json_entry_text(entry, 'string number boolean', null) from unnest(entries) as entry)
$$;

-- The JSON text of what is at a path.
create or replace function rowgate.json_at_path(map jsonb, path text) returns text
language plpgsql stable strict as $$
declare
  entry jsonb := rowgate.json_entry(map, path);
begin
  return case jsonb_typeof(entry)
    when 'object' then '{' || array_to_string(array(
      select to_json(name) || ':' || rowgate.json_at_path(map, rowgate.json_member_path(path, name))
      from unnest(rowgate.json_entry_members(entry)) as name), ',') || '}'
    when 'array' then '[' || array_to_string(array(
      select rowgate.json_at_path(map, concat(nullif(path, '.'), '[', place, ']'))
      from generate_series(1, (entry ->> 0)::integer) as place), ',') || ']'
    else entry::text
  end;
end $$;
