-- Every cursor's rows have one shape, an array of the columns as text, so that any routine can fetch from any cursor,
-- and so that what is left of one can be carried over the end of a transaction.

do $$
begin
  if to_regtype('rowgate.cursor') is null then
    -- `kinds` are those of the translator's types; `cells` is the row last fetched.
    create type rowgate.cursor as (portal text, names text[], kinds text[], fetched numeric, found boolean, cells text[]);
  end if;
end $$;

create or replace function rowgate.new_portal() returns refcursor
language sql volatile as $$ select ('rowgate ' || gen_random_uuid())::refcursor $$;

-- Cursor variables that were assigned from one another share a portal, which any of them may have closed.
create or replace function rowgate.is_open(source rowgate.cursor) returns boolean
language plpgsql as $$
begin
  if source.portal is null then return false; end if;
  return exists (select from pg_cursors where name = source.portal);
end $$;

create or replace function rowgate.opened(source rowgate.cursor) returns rowgate.cursor
language plpgsql stable as $$
begin
  if source.portal is null then perform rowgate.raise_named(-1001, ''); end if;
  return source;
end $$;

create or replace function rowgate.fetch_row(source rowgate.cursor) returns rowgate.cursor
language plpgsql as $$
declare
  portal refcursor := (rowgate.opened(source)).portal;
begin
  fetch portal into source.cells;
  source.found := found;
  source.fetched := source.fetched + found::integer;
  if array_ndims(source.cells) = 2 then perform rowgate.raise_again(source.cells[1][1]::jsonb); end if;
  return source;
end $$;

-- Closing a cursor that is not open is no error here. The result is a closed cursor.
create or replace function rowgate.close_cursor(source rowgate.cursor) returns rowgate.cursor
language plpgsql as $$
declare
  portal refcursor := source.portal;
begin
  if portal is not null then close portal; end if;
  return null;
end $$;

-- Reads all that is left and closes the portal. Each element is the text of a row.
create or replace function rowgate.drain(portal refcursor) returns text[]
language plpgsql as $$
declare
  remaining constant text[] := rowgate.set_aside(portal);
  last constant text[] := remaining[cardinality(remaining)];
begin
  if array_ndims(last) = 2 then perform rowgate.raise_again(last[1][1]::jsonb); end if;
  return remaining;
end $$;

-- The same for a cursor that may never be read again. A failure becomes its last row, as an array of two dimensions,
-- and is raised if that row is fetched.
create or replace function rowgate.set_aside(portal refcursor) returns text[]
language plpgsql as $$
declare
  remaining text[] := '{}';
  cells text[];
  _detail text; _hint text;
begin
  begin
    loop
      fetch portal into cells;
      exit when not found;
      remaining := array_append(remaining, cells::text);
    end loop;
  exception when others then
    get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint;
    cells := array[array[rowgate.caught(sqlstate, sqlerrm, _detail, _hint, '', '', '', '', 'select')::text]];
    remaining := array_append(remaining, cells::text);
  end;
  close portal;
  return remaining;
end $$;

-- A held portal outlives the next COMMIT.
create or replace function rowgate.refill(portal text, remaining text[], held boolean) returns void
language plpgsql as $$
begin
  execute format('declare %I no scroll cursor %s hold for select unnest($1)::text[]',
    portal, case when held then 'with' else 'without' end) using remaining;
end $$;

-- A column of the row last fetched, as the text of a value of the wanted kind: FETCH converts as an assignment does.
create or replace function rowgate.cell(source rowgate.cursor, place integer, wanted text) returns text
language plpgsql stable as $$
declare
  kind constant text := source.kinds[place];
  value constant text := source.cells[place];
  texts constant text[] := '{string,char,clob}';
begin
  if kind = wanted or value is null then return value; end if;
  if wanted = any (texts) then
    return case
      when kind in ('number', 'float') then rowgate.to_char(value::numeric)
      when kind = 'date' then rowgate.date_to_char(value::timestamp)
      when kind = 'timestamp' then rowgate.timestamp_to_char(value::timestamp)
      when kind = 'timestamptz' then rowgate.zoned_text(value::rowgate.zoned, 6)
      when kind in ('raw', 'blob') then rowgate.rawtohex(value::bytea)
      else value end;
  end if;
  if kind <> all (texts) then
    if (kind in ('number', 'float')) <> (wanted in ('number', 'float')) and (kind ~ '^(date|time|interval)' or wanted ~ '^(date|time|interval)') then
      perform rowgate.raise_error(932, 'inconsistent datatypes');
    end if;
    return case when wanted = 'date' and kind ~ '^time' then date_trunc('second', value::timestamp)::text else value end;
  end if;
  return case
    when wanted in ('number', 'float') then rowgate.to_number(value)::text
    when wanted = 'date' then rowgate.to_date(value)::text
    when wanted = 'timestamp' then rowgate.to_timestamp(value)::text
    when wanted = 'timestamptz' then rowgate.to_zoned(value)::text
    when wanted in ('raw', 'blob') then rowgate.hextoraw(value)::text
    else value end;
end $$;

create or replace function rowgate.cell_json(value text, kind text) returns text
language sql stable parallel safe as $$
  select case
    when value is null then 'null'
    when kind in ('number', 'float') and value ~ '\d' then trim_scale(value::numeric)::text
    when kind = 'timestamptz' then left(to_json(value::timestamptz at time zone 'UTC')::text, -1) || 'Z"'
    when kind in ('date', 'timestamp') then left(to_json(value::timestamp)::text, -1) || 'Z"'
    when kind in ('raw', 'blob') then '"' || replace(encode(value::bytea, 'base64'), E'\n', '') || '"'
    when kind in ('json', 'boolean') then value
    else to_json(value)::text end
$$;

-- A nested key holds its own spelling after U+0001, and its lower-case one after U+0002.
create or replace function rowgate.spell_keys(nested text, upper_keys boolean) returns text
language sql immutable parallel safe as $$
  select regexp_replace(nested, '"\\u0001([^"]*)\\u0002([^"]*)":', case when upper_keys then '"\1":' else '"\2":' end, 'g')
$$;

-- The rows that are left, as a JSON array. The cursor is closed. `upper_keys` asks for APEX_JSON's rules.
create or replace function rowgate.cursor_json(source rowgate.cursor, upper_keys boolean) returns text
language plpgsql as $$
begin
  if source.portal is null then return null; end if;
  return (
    select '[' || coalesce(string_agg((
      select '{' || string_agg(to_json(case when upper_keys then name else lower(name) end)::text || ':'
        || case
          when kind in ('object', 'collection', 'interval-ds', 'interval-ym')
            then rowgate.spell_keys(coalesce(cells[cardinality(cells) - cardinality(source.names) + place], 'null'), upper_keys)
          when kind = 'json' then rowgate.spell_keys(coalesce(cells[place], 'null'), upper_keys)
          when upper_keys and kind in ('string', 'char') and lower(cells[place]) in ('true', 'false') then lower(cells[place])
          else rowgate.cell_json(cells[place], kind) end, ',') || '}'
      from unnest(source.names, source.kinds) with ordinality columns (name, kind, place)
    ), ','), '') || ']'
    from (select unnest(rowgate.drain(source.portal::refcursor))::text[]) rows (cells)
  );
end $$;
