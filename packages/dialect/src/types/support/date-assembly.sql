-- From the fields that a text gives to a date, with Oracle's checks and its defaults for what is missing.

create or replace function rowgate.within(value integer, low integer, high integer, code integer, subject text) returns integer
language plpgsql immutable parallel safe as $$
begin
  if value not between low and high then
    perform rowgate.raise_error(code, format('%s must be between %s and %s', subject, low, high));
  end if;
  return value;
end $$;

create or replace function rowgate.year_of_fields(fields jsonb) returns integer
language plpgsql stable strict parallel safe as $$
declare
  this_year integer := extract(year from rowgate.sysdate());
  short text := coalesce(fields ->> 'RR', fields ->> 'YY');
  year integer := case
    when fields ? 'YYYY' then replace(fields ->> 'YYYY', ',', '')::integer
    when length(short) > 2 then short::integer
    when fields ? 'RR' then (this_year + 50) / 100 * 100 + short::integer - case when short::integer < 50 then 0 else 100 end
    when fields ? 'YY' then this_year / 100 * 100 + short::integer
    when fields ? 'YYY' then this_year / 1000 * 1000 + (fields ->> 'YYY')::integer
    when fields ? 'Y' then this_year / 10 * 10 + (fields ->> 'Y')::integer
    else this_year
  end;
begin
  if year = 0 then perform rowgate.raise_mismatch('YYYY'); end if;
  return year;
end $$;

create or replace function rowgate.day_of_fields(fields jsonb) returns date
language plpgsql stable strict parallel safe as $$
declare
  year integer := rowgate.year_of_fields(fields);
  written text := fields ->> 'MM';
  month integer := case
    when written is null then extract(month from rowgate.sysdate())
    when written ~ '^[0-9]' then written::integer
    when written ~ '^[IVX]' then array_position('{I,II,III,IV,V,VI,VII,VIII,IX,X,XI,XII}'::text[], written)
    else (strpos('JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC', left(written, 3)) + 3) / 4
  end;
  day integer := coalesce((fields ->> 'DD')::integer, 1);
  result date;
begin
  if month not between 1 and 12 then perform rowgate.raise_mismatch('MONTH'); end if;
  if day not between 1 and 31 then perform rowgate.raise_error(1847, 'day of month must be between 1 and last day of month'); end if;
  if fields ? 'J' then
    result := date '2000-01-01' + (rowgate.within((fields ->> 'J')::integer, 1, 5373484, 1854, 'julian date') - 2451545);
  elsif fields ? 'DDD' then
    result := make_date(year, 1, 1) + ((fields ->> 'DDD')::integer - 1);
    if extract(year from result) <> year then
      perform rowgate.raise_error(1848, 'day of year must be between 1 and 365 (366 for leap year)');
    end if;
  else
    result := make_date(year, month, 1) + (day - 1);
    if extract(month from result) <> month then perform rowgate.raise_error(1839, 'date not valid for month specified'); end if;
  end if;
  if left(fields ->> 'DY', 3) <> to_char(result, 'DY') or (fields ->> 'D') <> to_char(result, 'D') then
    perform rowgate.raise_error(1835, 'day of week conflicts with Julian date');
  end if;
  return result;
end $$;

create or replace function rowgate.time_of_fields(fields jsonb) returns interval
language plpgsql immutable strict parallel safe as $$
declare
  hour integer := coalesce(
    rowgate.within((fields ->> 'HH24')::integer, 0, 23, 1850, 'hour'),
    rowgate.within((fields ->> 'HH')::integer, 1, 12, 1849, 'hour'), 0);
begin
  if fields ? 'AM' then
    if fields ? 'HH24' then perform rowgate.raise_error(1818, '''HH24'' precludes use of meridian indicator'); end if;
    hour := hour % 12 + case when fields ->> 'AM' like 'P%' then 12 else 0 end;
  end if;
  return make_interval(
    hours => hour,
    mins => coalesce(rowgate.within((fields ->> 'MI')::integer, 0, 59, 1851, 'minutes'), 0),
    secs => coalesce(
      rowgate.within((fields ->> 'SSSSS')::integer, 0, 86399, 1853, 'seconds in day'),
      rowgate.within((fields ->> 'SS')::integer, 0, 59, 1852, 'seconds'), 0
    ) + concat('0.', left(fields ->> 'FF', 6))::numeric);
end $$;

create or replace function rowgate.zone_of_fields(fields jsonb) returns text
language sql immutable parallel safe as $$
  select nullif(coalesce(fields ->> 'TZR', nullif(fields ->> 'TZH', 'Z') || ':' || coalesce(fields ->> 'TZM', '00')), 'Z')
$$;

-- The zone that TO_TIMESTAMP_TZ finds in a text.
create or replace function rowgate.parse_zone(value text, elements text[]) returns text
language sql immutable parallel safe as $$
  select coalesce(rowgate.zone_of_fields(rowgate.date_fields(value, elements, 'timestamp_tz')), '+00:00')
$$;

-- Gives UTC when the text has a zone. `kind` is date, timestamp or timestamp_tz.
create or replace function rowgate.parse_datetime(value text, elements text[], kind text) returns timestamp
language plpgsql stable strict parallel safe as $$
declare
  fields jsonb;
  result timestamp;
  zone text;
begin
  if value = '' then return null; end if;
  fields := rowgate.date_fields(value, elements, kind);
  result := rowgate.day_of_fields(fields) + rowgate.time_of_fields(fields);
  zone := rowgate.zone_of_fields(fields);
  if zone is null then return result; end if;
  return rowgate.from_tz(result, zone) at time zone 'UTC';
end $$;

-- For models that give the year and the month, where today's date plays no part.
create or replace function rowgate.parse_whole_datetime(value text, elements text[], kind text) returns timestamp
language plpgsql immutable strict parallel safe as $$
begin
  -- The commonest models, on text that is sure to be valid, need no reading by element.
  if value ~ '^[1-9]\d{3}-(0[1-9]|1[0-2])-(0[1-9]|1\d|2[0-8])([ T]([01]\d|2[0-3]):[0-5]\d:[0-5]\d)?$'
    and upper(array_to_string(elements, '')) = any (case substr(value, 11, 1)
      when '' then '{YYYY-MM-DD}' when ' ' then '{YYYY-MM-DD HH24:MI:SS}' else array['YYYY-MM-DD"T"HH24:MI:SS'] end)
  then
    return value::timestamp;
  end if;
  return rowgate.parse_datetime(value, elements, kind);
end $$;

create or replace function rowgate.to_utc_timestamp_tz(value text) returns timestamptz
language sql immutable parallel safe as $$
  select rowgate.parse_whole_datetime(value, rowgate.date_elements('YYYY-MM-DD"T"HH24:MI:SSXFFTZH:TZM'), 'timestamp_tz')
    at time zone 'UTC'
$$;
