-- Time zones. A timestamptz is only an instant, so the zone to show it in is passed beside it.

-- PostgreSQL reads the sign of an offset given as text the POSIX way round, so offsets become intervals here.
create or replace function rowgate.zone_offset(zone text) returns interval
language sql immutable parallel safe as $$
  select case when zone ~ '^ *[-+]?\d\d?:\d\d? *$' then
    make_interval(hours => abs(split_part(zone, ':', 1)::integer), mins => split_part(zone, ':', 2)::integer)
      * case when strpos(zone, '-') > 0 then -1 else 1 end
  end
$$;

-- To Oracle these names are regions, with summer time. PostgreSQL takes them for fixed offsets.
create or replace function rowgate.zone_region(zone text) returns text
language sql immutable parallel safe as $$
  select case upper(zone)
    when 'CET' then 'Europe/Brussels' when 'MET' then 'Europe/Brussels' when 'EET' then 'Europe/Athens'
    when 'WET' then 'Europe/Lisbon' when 'CST' then 'America/Chicago' when 'PST' then 'America/Los_Angeles'
    else zone
  end
$$;

create or replace function rowgate.from_tz(value timestamp, zone text) returns timestamptz
language sql immutable parallel safe as $$ select coalesce(value at time zone rowgate.zone_offset(zone), value at time zone rowgate.zone_region(zone)) $$;

-- What clocks in a zone show at an instant.
create or replace function rowgate.local_time(value timestamptz, zone text) returns timestamp
language sql immutable parallel safe as $$ select coalesce(value at time zone rowgate.zone_offset(zone), value at time zone rowgate.zone_region(zone)) $$;

-- The offset of a zone at an instant, as +hh:mm.
create or replace function rowgate.offset_text(value timestamptz, zone text) returns text
language sql immutable strict parallel safe as $$
  select case when minutes < 0 then '-' else '+' end || to_char(abs(minutes) / 60 * 100 + abs(minutes) % 60, 'FM00":"00')
  from cast(extract(epoch from rowgate.local_time(value, zone) - (value at time zone 'UTC')) / 60 as integer) as minutes
$$;

-- Fills in the marks that a picture leaves for TZH, TZM, TZR and TZD.
create or replace function rowgate.fill_zone(result text, value timestamptz, zone text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  shift text;
begin
  if strpos(result, chr(1)) = 0 then return result; end if;
  if strpos(result, chr(1) || 'TZD') > 0 and zone !~* '^(UTC|GMT|[-+0-9:]+)$' then
    perform rowgate.raise_error(3001, 'unimplemented feature: TZD of a named zone; use TZH:TZM or TZR');
  end if;
  shift := case when zone = '+00:00' then zone else rowgate.offset_text(value, zone) end;
  result := replace(replace(result, chr(1) || 'TZH', left(shift, 3)), chr(1) || 'TZM', right(shift, 2));
  result := replace(result, chr(1) || 'TZD', case when zone ~ '\d' then '' else upper(zone) end);
  return nullif(replace(result, chr(1) || 'TZR', case when rowgate.zone_offset(zone) is null then upper(zone) else shift end), '');
end $$;

-- An instant as seen in a zone, or in UTC when the zone is null.
create or replace function rowgate.format_zoned(value timestamptz, zone text, model text, digits integer) returns text
language sql immutable parallel safe as $$
  select rowgate.fill_zone(rowgate.format_datetime(rowgate.local_time(value, coalesce(zone, '+00:00')), model, 'timestamp_tz', digits),
    value, coalesce(zone, '+00:00'))
$$;
