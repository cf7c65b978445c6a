-- Date and interval functions.

create or replace function rowgate.last_day(value timestamp) returns timestamp
language sql immutable parallel safe as $$
  select date_trunc('month', value) + interval '1 month -1 day' + (value - date_trunc('day', value))
$$;

-- The last day of a month stays the last day.
create or replace function rowgate.add_months(value timestamp, months integer) returns timestamp
language sql immutable parallel safe as $$
  select case
    when extract(day from value + interval '1 day') = 1 then rowgate.last_day(value + make_interval(months => months))
    else value + make_interval(months => months)
  end
$$;

-- Whole for the same day of the month or two last days; otherwise every month counts 31 days.
create or replace function rowgate.months_between(later timestamp, earlier timestamp) returns numeric
language sql immutable strict parallel safe as $$
  select rowgate.as_number(
    (extract(year from later) - extract(year from earlier)) * 12 + extract(month from later) - extract(month from earlier)
    + case
      when extract(day from later) = extract(day from earlier) then 0
      when later = rowgate.last_day(later) and earlier = rowgate.last_day(earlier) then 0
      else rowgate.widened(extract(epoch from (later - date_trunc('month', later)) - (earlier - date_trunc('month', earlier)))) / 2678400
    end)
$$;

create or replace function rowgate.next_day(value timestamp, day text) returns timestamp
language plpgsql immutable strict parallel safe as $$
declare
  wanted integer := coalesce(
    array_position('{SUN,MON,TUE,WED,THU,FRI,SAT}'::text[], upper(left(ltrim(day), 3))),
    substring(day from '^[1-7]$')::integer);
begin
  if wanted is null then perform rowgate.raise_mismatch('DAY'); end if;
  return value + make_interval(days => (wanted + 5 - extract(dow from value)::integer) % 7 + 1);
end $$;

-- The unit that a format of TRUNC or ROUND names.
create or replace function rowgate.date_unit(model text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  name text := upper(btrim(model));
  unit text := case
    when name ~ '^S?CC$' then 'century'
    when name ~ '^(S?YYYY|S?YEAR|Y{1,3}|RR|RRRR)$' then 'year'
    when name ~ '^IY{0,3}$' then 'iso year'
    when name = 'Q' then 'quarter'
    when name in ('MONTH', 'MON', 'MM', 'RM') then 'month'
    when name = 'IW' then 'week'
    when name = 'WW' then 'week of year'
    when name = 'W' then 'week of month'
    when name in ('DAY', 'DY', 'D') then 'week from sunday'
    when name in ('DDD', 'DD', 'J') then 'day'
    when name in ('HH', 'HH12', 'HH24') then 'hour'
    when name = 'MI' then 'minute'
  end;
begin
  if name = 'SS' then perform rowgate.raise_error(1899, 'bad precision specifier'); end if;
  if unit is null then perform rowgate.raise_error(1821, 'date format not recognized'); end if;
  return unit;
end $$;

create or replace function rowgate.trunc_date(value timestamp, unit text) returns timestamp
language sql immutable parallel safe as $$
  select case unit
    when 'iso year' then date_trunc('week', value) - make_interval(weeks => extract(week from value)::integer - 1)
    when 'week of year' then date_trunc('day', value) - make_interval(days => (extract(doy from value)::integer - 1) % 7)
    when 'week of month' then date_trunc('day', value) - make_interval(days => (extract(day from value)::integer - 1) % 7)
    when 'week from sunday' then date_trunc('day', value) - make_interval(days => extract(dow from value)::integer)
    else date_trunc(unit, value)
  end
$$;

-- Years turn on 1 July, and months and quarters on the 16th of the middle month.
create or replace function rowgate.round_date(value timestamp, unit text) returns timestamp
language sql immutable parallel safe as $$
  select case
    when unit = 'century' then date_trunc(unit, value + interval '50 years')
    when unit = 'year' then date_trunc(unit, value + interval '6 months')
    when unit = 'iso year' then date_trunc('week', date_trunc('year', value + interval '6 months') + interval '3 days')
    when unit = 'quarter' then date_trunc(unit, value - interval '15 days' + interval '2 months')
    when unit = 'month' then date_trunc(unit, value - interval '15 days') + interval '1 month'
    when unit like 'week%' then rowgate.trunc_date(value, unit)
      + case when value - rowgate.trunc_date(value, unit) >= interval '84 hours' then interval '7 days' else interval '0' end
    else date_trunc(unit, value + case unit when 'day' then interval '12 hours' when 'hour' then interval '30 minutes' else interval '30 seconds' end)
  end
$$;

create or replace function rowgate.numtodsinterval(amount numeric, unit text) returns interval
language plpgsql immutable strict parallel safe as $$
declare
  seconds integer := case upper(btrim(unit)) when 'DAY' then 86400 when 'HOUR' then 3600 when 'MINUTE' then 60 when 'SECOND' then 1 end;
begin
  if seconds is null then perform rowgate.raise_error(1760, 'illegal argument for function'); end if;
  return justify_hours(make_interval(days => div(amount * seconds, 86400)::integer, secs => mod(amount * seconds, 86400)));
end $$;

create or replace function rowgate.numtoyminterval(amount numeric, unit text) returns interval
language plpgsql immutable strict parallel safe as $$
declare
  months integer := case upper(btrim(unit)) when 'YEAR' then 12 when 'MONTH' then 1 end;
begin
  if months is null then perform rowgate.raise_error(1760, 'illegal argument for function'); end if;
  return make_interval(months => round(amount * months)::integer);
end $$;

create or replace function rowgate.to_dsinterval(value text) returns interval
language plpgsql immutable strict parallel safe as $$
declare
  parts text[] := coalesce(
    regexp_match(value, '^ *([-+]?)(\d+) +([01]?\d|2[0-3]) *: *([0-5]?\d) *: *([0-5]?\d(?:\.\d+)?) *$'),
    regexp_match(value, '^(-?)P(?=.)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$'));
begin
  if parts is null then perform rowgate.raise_error(1867, 'the interval is invalid'); end if;
  return justify_hours(format('0%s days 0%s hours 0%s minutes 0%s seconds', variadic parts[2:])::interval) * (parts[1] || '1')::integer;
end $$;

-- Text beside an interval. One in a table that PostgreSQL's own DDL made may hold both months and days.
create or replace function rowgate.to_interval(value text) returns interval
language sql stable strict parallel safe as $$
  select case when value ~ '^P[^T]*[YM]' then value::interval else rowgate.to_dsinterval(value) end
$$;

create or replace function rowgate.to_yminterval(value text) returns interval
language plpgsql immutable strict parallel safe as $$
declare
  parts text[] := coalesce(
    regexp_match(value, '^ *([-+]?)(\d+) *- *(0?\d|1[01]) *$'),
    regexp_match(value, '^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:\d+D)?(?:T[\d.HMS]+)?$'));
begin
  if parts is null then perform rowgate.raise_error(1867, 'the interval is invalid'); end if;
  return format('0%s years 0%s months', variadic parts[2:])::interval * (parts[1] || '1')::integer;
end $$;

create or replace function rowgate.now(digits integer) returns timestamptz
language sql stable parallel safe as $$
  select to_timestamp(0) + round(extract(epoch from rowgate.clock()), digits) * interval '1 second'
$$;

-- The offsets of the zones that NEW_TIME knows.
create or replace function rowgate.old_zone(name text) returns interval
language plpgsql immutable strict parallel safe as $$
declare
  hours numeric := '{"GMT": 0, "NST": 3.5, "AST": 4, "ADT": 3, "EST": 5, "EDT": 4, "CST": 6, "CDT": 5, "MST": 7, "MDT": 6,
    "PST": 8, "PDT": 7, "YST": 9, "YDT": 8, "HST": 10, "HDT": 9, "BST": 11, "BDT": 10}'::jsonb ->> upper(name);
begin
  if hours is null then perform rowgate.raise_error(1857, 'not a valid time zone'); end if;
  return -hours * interval '1 hour';
end $$;
