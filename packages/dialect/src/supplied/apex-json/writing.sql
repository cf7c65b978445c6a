-- APEX_JSON's writer. It sends fragments, and json-punctuation.ts puts the commas between them. After
-- INITIALIZE_CLOB_OUTPUT they are kept here instead, and `json_nesting` holds the closing brackets that are owed,
-- after a comma if the next fragment needs one, and otherwise after a full stop.

-- Kept text is copied whenever it changes, so it is held in tiers, each 16 times as long as the one before.
create or replace function rowgate.keep_json_text(fragment text) returns void
language plpgsql as $$
declare
  held text := fragment;
begin
  for tier in 1 .. 5 loop
    held := concat(rowgate.kept('json_text_' || tier), held);
    if octet_length(held) < 128 * 16 ^ tier or tier = 5 then
      perform rowgate.keep('json_text_' || tier, held);
      return;
    end if;
    perform rowgate.keep('json_text_' || tier, null);
  end loop;
end $$;

-- Empties the tiers, and gives what they held.
create or replace function rowgate.take_json_text() returns text
language plpgsql as $$
declare
  result text := (select string_agg(rowgate.kept('json_text_' || tier), '' order by tier desc) from generate_series(1, 5) as tier);
begin
  perform rowgate.keep('json_text_' || tier, null) from generate_series(1, 5) as tier;
  return result;
end $$;

-- `json_preserved` is the nesting and text of the output that P_PRESERVE set aside, and then the ones before it.
create or replace function rowgate.start_json_clob(preserve boolean) returns void
language plpgsql as $$
declare
  current jsonb := jsonb_build_array(rowgate.kept('json_nesting'), rowgate.take_json_text(), rowgate.kept('json_preserved')::jsonb);
begin
  if preserve then perform rowgate.keep('json_preserved', current::text); end if;
  perform rowgate.keep('json_nesting', '.');
end $$;

create or replace function rowgate.free_json_output() returns void
language plpgsql as $$
declare
  preserved jsonb := rowgate.kept('json_preserved');
begin
  perform rowgate.take_json_text();
  perform rowgate.keep('json_nesting', preserved ->> 0), rowgate.keep('json_text_5', preserved ->> 1),
    rowgate.keep('json_preserved', preserved ->> 2);
end $$;

create or replace function rowgate.json_clob_output(free boolean) returns text
language plpgsql as $$
declare
  result text := rowgate.take_json_text();
begin
  perform rowgate.keep('json_text_5', result);
  if free then perform rowgate.free_json_output(); end if;
  return result;
end $$;

create or replace function rowgate.json_line(nesting text, fragment text) returns text
language sql immutable as $$
  select case when starts_with(nesting, ',') and fragment not in ('}', ']') then ',' || fragment else fragment end
$$;

create or replace function rowgate.nesting_after(nesting text, fragment text) returns text
language sql immutable as $$
  select case
    when fragment in ('}', ']') then case when length(nesting) > 2 then ',' else '.' end || substr(nesting, 3)
    else case right(fragment, 1) when '{' then '.}' when '[' then '.]'
      else case when length(nesting) > 1 then ',' else '.' end end || substr(nesting, 2)
  end
$$;

create or replace function rowgate.write_json_fragment(fragment text) returns void
language plpgsql as $$
declare
  nesting constant text := rowgate.kept('json_nesting');
begin
  if nesting is null then
    raise info using errcode = 'RG004', message = fragment;
  elsif fragment = '*' then
    perform rowgate.write_json_fragment(closer) from string_to_table(substr(nesting, 2), null) as closer;
  else
    perform rowgate.keep_json_text(rowgate.json_line(nesting, fragment) || E'\n'),
      rowgate.keep('json_nesting', rowgate.nesting_after(nesting, fragment));
  end if;
end $$;

-- A member when there is a name, and otherwise an element. `value` is JSON text.
create or replace function rowgate.write_json(name text, value text, write_null boolean) returns void
language plpgsql as $$
begin
  if value is not null or write_null then
    perform rowgate.write_json_fragment(concat(to_json(name)::text || ':', coalesce(value, 'null')));
  end if;
end $$;

create or replace function rowgate.start_json_output(http_header boolean, http_cache boolean, etag text) returns void
language plpgsql as $$
begin
  perform rowgate.take_json_text(), rowgate.keep('json_nesting', null);
  if http_header and http_cache then
    perform rowgate.print_header('ETag: "' || btrim(etag, '"') || '"', false);
  end if;
end $$;

create or replace function rowgate.writes_json_clob() returns boolean
language sql stable as $$ select rowgate.kept('json_nesting') is not null $$;

-- `send_gathered` for pieces of which some are JSON, and may be meant for the CLOB.
create or replace function rowgate.print_gathered(gathered text[]) returns text
language plpgsql as $$
declare
  nesting text := rowgate.kept('json_nesting');
  piece text;
  fragment text;
  lines text[];
begin
  if nesting is null then return rowgate.send_gathered(array_to_string(gathered, '')); end if;
  foreach piece in array rowgate.gathered_pieces(array_to_string(gathered, '')) loop
    fragment := substr(piece, 2);
    if not starts_with(piece, 'j') then
      perform rowgate.send_gathered(E'\001' || replace(piece, E'\001', E'\001e'));
    elsif fragment = '*' then
      lines := lines || string_to_array(substr(nesting, 2), null);
      nesting := case when length(nesting) > 1 then '.' else nesting end;
    else
      lines := array_append(lines, rowgate.json_line(nesting, fragment));
      nesting := rowgate.nesting_after(nesting, fragment);
    end if;
  end loop;
  if cardinality(lines) > 0 then
    perform rowgate.keep_json_text(array_to_string(lines, E'\n') || E'\n'), rowgate.keep('json_nesting', nesting);
  end if;
  return '';
end $$;
