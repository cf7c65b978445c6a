create or replace function rowgate.escape_html_fully(value text) returns text
language sql immutable parallel safe as $$ select replace(replace(rowgate.escape_html(value), '''', '&#x27;'), '/', '&#x2F;') $$;

-- HTML, in the mode that SET_HTML_ESCAPING_MODE has set.
create or replace function rowgate.escape_html_in_mode(value text) returns text
language sql stable as $$
  select case rowgate.kept('html escaping') when 'B' then rowgate.escape_html(value) else rowgate.escape_html_fully(value) end
$$;

-- Writes each character that is not in the class `plain` by its number.
create or replace function rowgate.escape_others(value text, plain text, style text) returns text
language sql immutable parallel safe as $$
  select string_agg(coalesce(part[1], case
    when style = 'html' then '&#x' || upper(lpad(to_hex(code), greatest(length(to_hex(code)), 2), '0')) || ';'
    when style = 'json' and part[2] in ('"', '\', '/') then '\' || part[2]
    when style = 'json' and code in (8, 9, 10, 12, 13) then '\' || substr('btn fr', code - 7, 1)
    when style = 'script' and code < 128 then '\x' || upper(lpad(to_hex(code), 2, '0'))
    else (select string_agg('\u' || upper(lpad(to_hex(unit), 4, '0')), '') from unnest(rowgate.utf16_units(part[2])) as unit)
  end), '')
  from regexp_matches(value, '([' || plain || ']+)|(.)', 'g') as part, ascii(part[2]) as code
$$;

create or replace function rowgate.js_literal(value text, quote text) returns text
language sql immutable parallel safe as $$
  select case when quote is null then rowgate.escape_others(value, 'A-Za-z0-9,._', 'script')
    else concat(quote, rowgate.escape_others(value, ' !#$(-.0-;=?-\[\]-_a-~', 'unicode'), quote) end
$$;

-- The listed tags, spelt exactly so, stay as they are.
create or replace function rowgate.escape_html_but(value text, tags text) returns text
language sql stable as $$
  select string_agg(case when part[1] = any (string_to_array(tags, ',')) then part[1] else rowgate.escape_html_in_mode(part[1]) end, '')
  from regexp_matches(value, '<[^<>]*>|<|[^<]+', 'g') as part
$$;

create or replace function rowgate.csv_setting(name text) returns text
language sql stable as $$
  select coalesce(rowgate.kept('csv ' || name), case name when 'quote' then '"' when 'separator' then ',' else 'true' end)
$$;

-- A blank keeps a spreadsheet from reading a cell as a formula.
create or replace function rowgate.csv_cell(value text, quoting boolean) returns text
language sql stable as $$
  select case when quoting and translate(cell, quote || rowgate.csv_setting('separator') || E'\r\n', '') <> cell
    then quote || replace(cell, quote, quote || quote) || quote else cell end
  from rowgate.csv_setting('quote') as quote, lateral (
    select case when rowgate.csv_setting('formulas')::boolean and value ~ '^[-+=@]' and value !~ '^[-+][\d.,]+$' then ' ' else '' end || value
  ) as guarded (cell)
$$;
