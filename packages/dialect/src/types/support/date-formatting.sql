-- Dates to text. The functions that read a format model are immutable, so the planner translates a constant model
-- once, and each row costs one call of PostgreSQL's own to_char.

-- The model's elements as written. Quoted text keeps its quotes.
create or replace function rowgate.date_elements(model text) returns text[]
language plpgsql immutable strict parallel safe as $$
declare
  elements text[] := array(
    select part[1] from regexp_matches(model,
      '"[^"]*"?|[^[:alnum:]"]|FM|FX|FF[1-9]?|[AP]\.M\.|[AP]M|A\.D\.|B\.C\.|AD|BC|TZ[HMRD]|DAY|DY|DL|DS|TS|MONTH|MON|RM|X'
      '|S?YEAR|(?:S?CC|S?YYYY|Y,YYY|Y{1,3}|IY{0,3}|RRRR|RR|Q|MM|IW|WW?|D{1,3}|J|HH24|HH12|HH|MI|SSSSS|SS)(?:SPTH|THSP|SP|TH)?',
      'gi') as part);
begin
  if array_to_string(elements, '') <> model then perform rowgate.raise_error(1821, 'date format not recognized'); end if;
  return elements;
end $$;

create or replace function rowgate.quote_picture(literal text) returns text
language sql immutable parallel safe as $$ select '"' || replace(literal, '\', '\\') || '"' $$;

-- A name's letter case follows the first two letters of its element.
create or replace function rowgate.cased_like(name text, element text) returns text
language sql immutable parallel safe as $$
  select case when element ~ '^[a-z]' then lower(name) when element ~ '^.[a-z]' then initcap(name) else upper(name) end
$$;

-- One element in the language of PostgreSQL's to_char. `digits` is the precision of the value's type.
create or replace function rowgate.element_picture(element text, kind text, digits integer, fill boolean) returns text
language plpgsql immutable strict parallel safe as $$
declare
  name text := upper(element);
  fm text := case when fill then '' else 'FM' end;
begin
  if name ~ '^"' then return rowgate.quote_picture(btrim(element, '"')); end if;
  if name ~ '^[^A-Z]' then return rowgate.quote_picture(element); end if;
  if (kind = 'date' and name ~ '^(FF|X|TZ)') or (kind = 'timestamp' and name ~ '^TZ') then
    perform rowgate.raise_error(1821, 'date format not recognized');
  end if;
  if name ~ '^FF' then
    digits := coalesce(nullif(substr(name, 3), '')::integer, digits);
    return case when digits = 0 then '' else 'FF' || least(digits, 6) || rowgate.quote_picture(repeat('0', digits - 6)) end;
  end if;
  if name ~ '.TH$' and name <> 'MONTH' then
    return rowgate.element_picture(left(name, -2), kind, digits, fill) || case when element ~ '^[A-Z][^a-z]' then 'TH' else 'th' end;
  end if;
  -- Zone elements are left as marks for format_zoned to fill in.
  return case
    when name in ('MONTH', 'MON', 'DAY', 'DY') then fm || rowgate.cased_like(name, element)
    when name ~ '^([AP]\.?M|A\.?D|B\.?C|RM)' then fm || case when element ~ '^[a-z]' then lower(name) else name end
    when name in ('SYYYY', 'SCC') then case when fill then '" "' else '' end || fm || substr(name, 2)
    when name = 'X' then '"."'
    when name = 'DS' then 'FMMM/FMDD/YYYY'
    when name = 'DL' then 'FMDay, FMMonth FMDD, YYYY'
    when name = 'TS' then 'FMHH12:MI:SS AM'
    when name ~ '^TZ' then '"' || chr(1) || name || '"'
    else fm || replace(name, 'R', 'Y')
  end;
end $$;

-- The model as a picture for PostgreSQL's to_char; null when an element has to be worked out for each value.
create or replace function rowgate.date_picture(model text, kind text, digits integer) returns text
language plpgsql immutable strict parallel safe as $$
declare
  element text;
  picture text := '';
  fill boolean := true;
begin
  foreach element in array rowgate.date_elements(model) loop
    if upper(element) = 'FM' then
      fill := not fill;
    elsif upper(element) ~ '^([A-Z0-9,]+SP|S?YEAR|SSSSS)' then
      return null;
    elsif upper(element) <> 'FX' then
      -- The empty quotes keep neighbours such as D and DD from being read as one element.
      picture := picture || rowgate.element_picture(element, kind, digits, fill) || '""';
    end if;
  end loop;
  return picture;
end $$;

create or replace function rowgate.format_by_element(value timestamp, model text, kind text, digits integer) returns text
language plpgsql immutable strict parallel safe as $$
declare
  element text;
  name text;
  result text := '';
  fill boolean := true;
begin
  foreach element in array rowgate.date_elements(model) loop
    name := upper(element);
    fill := fill <> (name = 'FM');
    result := result || case
      when name in ('FM', 'FX') then ''
      when name ~ '^S?YEAR' then rowgate.cased_like(rowgate.spell_year(extract(year from value)::integer), element)
      when name ~ '^[A-Z0-9,]+SP' then rowgate.cased_like(rowgate.spell(replace(to_char(value,
        rowgate.element_picture(regexp_replace(name, '(SP|TH)+$', ''), kind, digits, false)), ',', '')::integer, name ~ 'TH'), element)
      when name = 'SSSSS' and fill then lpad(to_char(value, 'SSSSS'), 5, '0')
      else coalesce(to_char(value, rowgate.element_picture(element, kind, digits, fill)), '')
    end;
  end loop;
  return result;
end $$;

-- to_char is only stable because of elements that depend on the locale, and no picture made here has one.
create or replace function rowgate.apply_picture(value timestamp, picture text) returns text
language plpgsql immutable strict parallel safe as $$ begin return to_char(value, picture); end $$;

create or replace function rowgate.format_datetime(value timestamp, model text, kind text, digits integer) returns text
language sql immutable parallel safe as $$
  select nullif(case
    when rowgate.date_picture(model, kind, digits) is null then rowgate.format_by_element(value, model, kind, digits)
    else rowgate.apply_picture(value, rowgate.date_picture(model, kind, digits))
  end, '')
$$;
