-- TIMESTAMP WITH TIME ZONE outside tables: an instant, and the zone that it is shown in. It casts to and from
-- timestamptz unasked, so code that knows only instants can call, and be called by, code that keeps zones.

do $$
begin
  if to_regtype('rowgate.zoned') is null then
    create type rowgate.zoned as (instant timestamptz, zone text);
  end if;
end $$;

-- An offset as +hh:mm, or a region that exists.
create or replace function rowgate.checked_zone(zone text) returns text
language plpgsql immutable strict as $$
declare
  shift constant interval := rowgate.zone_offset(zone);
begin
  if shift is not null then
    if split_part(zone, ':', 2)::integer > 59 then perform rowgate.raise_error(1875, 'time zone minute must be between -59 and 59'); end if;
    if shift not between '-15:59' and '15:59' then perform rowgate.raise_error(1874, 'time zone hour must be between -15 and 15'); end if;
    return rowgate.offset_text(to_timestamp(0), zone);
  end if;
  -- PostgreSQL would read any word with a number after it as a rule of POSIX.
  if zone ~ '\d' and zone !~* '/|^(GMT[-+]?0|EST5EDT|CST6CDT|MST7MDT|PST8PDT)$' then raise invalid_parameter_value; end if;
  perform rowgate.local_time(to_timestamp(0), btrim(zone));
  return btrim(zone);
exception when invalid_parameter_value then
  perform rowgate.raise_error(1882, 'timezone region not found');
end $$;

create or replace function rowgate.zoned_of(instant timestamptz, zone text) returns rowgate.zoned
language plpgsql immutable strict parallel safe as $$ begin return row(instant, zone); end $$;

-- AT TIME ZONE
create or replace function rowgate.in_zone(instant timestamptz, zone text) returns rowgate.zoned
language sql immutable as $$ select rowgate.zoned_of(instant, rowgate.checked_zone(zone)) $$;

create or replace function rowgate.in_utc(instant timestamptz) returns rowgate.zoned
language sql immutable parallel safe as $$ select rowgate.zoned_of(instant, '+00:00') $$;

create or replace function rowgate.instant(value rowgate.zoned) returns timestamptz
language sql immutable parallel safe as $$ select value.instant $$;

create or replace function rowgate.wall_clock(value rowgate.zoned) returns timestamp
language sql immutable parallel safe as $$ select rowgate.local_time(value.instant, value.zone) $$;

-- A time that comes twice when the clocks go back is standard time, to both databases.
create or replace function rowgate.existing_time(value timestamp, zone text) returns rowgate.zoned
language plpgsql immutable strict parallel safe as $$
declare
  instant constant timestamptz := rowgate.from_tz(value, zone);
begin
  if rowgate.local_time(instant, zone) <> value then
    perform rowgate.raise_error(1878, 'specified field not found in datetime or interval');
  end if;
  return row(instant, zone);
end $$;

-- FROM_TZ
create or replace function rowgate.on_clocks_of(value timestamp, zone text) returns rowgate.zoned
language sql immutable as $$ select rowgate.existing_time(value, rowgate.checked_zone(zone)) $$;

-- Oracle adds an interval in UTC, and keeps the zone.
create or replace function rowgate.moved(value rowgate.zoned, span interval) returns rowgate.zoned
language sql immutable strict parallel safe as $$
  select row(case
    when date_trunc('month', span) = '0' then (value.instant at time zone 'UTC') + span
    else rowgate.add_year_months(value.instant at time zone 'UTC', span)
  end at time zone 'UTC', value.zone)::rowgate.zoned
$$;

create or replace function rowgate.rounded(value rowgate.zoned, digits integer) returns rowgate.zoned
language sql immutable parallel safe as $$ select rowgate.zoned_of(pg_catalog.timestamptz(value.instant, digits), value.zone) $$;

-- EXTRACT of one of the fields that start with TIMEZONE_.
create or replace function rowgate.zone_shift(value rowgate.zoned) returns interval
language sql immutable parallel safe as $$ select rowgate.wall_clock(value) - (value.instant at time zone 'UTC') $$;

create or replace function rowgate.region_name(value rowgate.zoned) returns text
language sql immutable strict parallel safe as $$ select case when rowgate.zone_offset(value.zone) is null then value.zone else 'UNKNOWN' end $$;

-- PostgreSQL names only the zone of the session. The SET clause puts that back on the way out.
create or replace function rowgate.zone_abbreviation(value rowgate.zoned) returns text
language plpgsql immutable strict set timezone = 'UTC' as $$
begin
  if rowgate.zone_offset(value.zone) is not null then return null; end if;
  perform set_config('timezone', rowgate.zone_region(value.zone), true);
  return to_char(value.instant, 'TZ');
end $$;

create or replace function rowgate.zoned_to_char(value rowgate.zoned, model text, digits integer) returns text
language sql immutable as $$
  select case
    when model !~* 'TZD' then rowgate.format_zoned(value.instant, value.zone, model, digits)
    else rowgate.fill_zone(replace(rowgate.format_datetime(rowgate.wall_clock(value), model, 'timestamp_tz', digits),
      chr(1) || 'TZD', coalesce(rowgate.zone_abbreviation(value), '')), value.instant, value.zone)
  end
$$;

create or replace function rowgate.zoned_text(value rowgate.zoned, digits integer) returns text
language sql stable as $$
  select coalesce(rowgate.zoned_to_char(value, rowgate.session_format('timestamp_tz'), digits),
    rowgate.zoned_to_char(value, rowgate.default_format('timestamp_tz'), digits))
$$;

-- As XML and JSON write it, but for the letter Z.
create or replace function rowgate.zoned_iso(value rowgate.zoned, utc text) returns text
language sql stable strict parallel safe as $$
  select to_char(rowgate.wall_clock(value), 'YYYY-MM-DD"T"HH24:MI:SS.US')
    || coalesce(nullif(rowgate.offset_text(value.instant, value.zone), '+00:00'), utc)
$$;

-- TO_TIMESTAMP_TZ
create or replace function rowgate.parse_zoned(value text, elements text[]) returns rowgate.zoned
language plpgsql stable strict as $$
declare
  fields constant jsonb := rowgate.date_fields(nullif(value, ''), elements, 'timestamp_tz');
  result constant rowgate.zoned := rowgate.on_clocks_of(
    rowgate.day_of_fields(fields) + rowgate.time_of_fields(fields), coalesce(rowgate.zone_of_fields(fields), '+00:00'));
  earlier constant rowgate.zoned := rowgate.moved(result, '-1 hour');
begin
  -- TZD tells apart the two times that the clocks show when they go back.
  if rowgate.wall_clock(earlier) = rowgate.wall_clock(result) and upper(fields ->> 'TZD') = rowgate.zone_abbreviation(earlier) then
    return earlier;
  end if;
  return result;
end $$;

-- For models that give the year and the month, where today's date plays no part.
create or replace function rowgate.parse_whole_zoned(value text, elements text[]) returns rowgate.zoned
language plpgsql immutable strict as $$ begin return rowgate.parse_zoned(value, elements); end $$;

create or replace function rowgate.to_zoned(value text) returns rowgate.zoned
language sql stable as $$
  select rowgate.parse_zoned(value, rowgate.date_elements(case
    when value ~ '^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)$' then 'YYYY-MM-DD"T"HH24:MI:SSXFFTZH:TZM'
    else rowgate.nls_format('timestamp_tz')
  end))
$$;

-- Cursors, package variables and binds carry values as text. This one reads as the same instant when cast to timestamptz.
create or replace function rowgate.zoned_out(value rowgate.zoned) returns text
language plpgsql stable strict parallel safe as $$
declare
  clock constant text := to_char(rowgate.wall_clock(value), 'YYYY-MM-DD HH24:MI:SS.US ');
  region constant text := clock || rowgate.zone_region(value.zone);
begin
  if region::timestamptz = value.instant then return region; end if;
  return clock || rowgate.offset_text(value.instant, value.zone);
end $$;

create or replace function rowgate.zoned_in(value text) returns rowgate.zoned
language sql stable parallel safe as $$
  select rowgate.zoned_of(value::timestamptz, coalesce(nullif(nullif(split_part(value, ' ', 3), ''), 'BC'), '+00:00'))
$$;

do $$
begin
  if not exists (select from pg_cast where castsource = 'rowgate.zoned'::regtype) then
    create cast (rowgate.zoned as timestamptz) with function rowgate.instant(rowgate.zoned) as implicit;
    create cast (timestamptz as rowgate.zoned) with function rowgate.in_utc(timestamptz) as implicit;
    create cast (rowgate.zoned as text) with function rowgate.zoned_out(rowgate.zoned) as assignment;
    create cast (text as rowgate.zoned) with function rowgate.zoned_in(text) as assignment;
  end if;
end $$;

-- MIN and MAX
create or replace function rowgate.sooner(a rowgate.zoned, b rowgate.zoned) returns rowgate.zoned
language sql immutable strict parallel safe as $$ select case when b.instant < a.instant then b else a end $$;

create or replace function rowgate.latter(a rowgate.zoned, b rowgate.zoned) returns rowgate.zoned
language sql immutable strict parallel safe as $$ select case when b.instant > a.instant then b else a end $$;

create or replace aggregate rowgate.zoned_min(rowgate.zoned) (sfunc = rowgate.sooner, stype = rowgate.zoned);

create or replace aggregate rowgate.zoned_max(rowgate.zoned) (sfunc = rowgate.latter, stype = rowgate.zoned);
