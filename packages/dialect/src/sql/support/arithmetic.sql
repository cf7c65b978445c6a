-- PostgreSQL stops a quotient after some 16 digits, and Oracle after 20 pairs. A long dividend makes it go on.
create or replace function rowgate.divide(dividend numeric, divisor numeric) returns numeric
language plpgsql immutable strict parallel safe as $$
declare
  quotient numeric := trim_scale(dividend / divisor);
begin
  if quotient * divisor = dividend and scale(quotient) < 20 and abs(quotient) < 1e18 then return quotient; end if;
  return rowgate.as_number(round(dividend, 60 + scale(dividend) + length(trunc(divisor)::text)) / divisor);
end $$;

-- Unlike ADD_MONTHS, adding an interval fails when the month has no such day.
create or replace function rowgate.add_year_months(value timestamp, months interval) returns timestamp
language plpgsql immutable strict parallel safe as $$
begin
  if extract(day from value + months) <> extract(day from value) then
    perform rowgate.raise_error(1839, 'date not valid for month specified');
  end if;
  return value + months;
end $$;

-- A multiple of a YEAR TO MONTH interval is whole months.
create or replace function rowgate.scale_months(months interval, factor numeric) returns interval
language sql immutable parallel safe as $$
  select make_interval(months => trunc((extract(year from months) * 12 + extract(month from months)) * factor)::integer)
$$;

-- CAST of a number or a date to text that is too short for it.
create or replace function rowgate.fitting(value text, size integer) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if length(value) > size then perform rowgate.raise_error(25137, 'Data value out of range'); end if;
  return value;
end $$;

create or replace function rowgate.late_zero() returns numeric
language plpgsql stable parallel safe as $$ begin return 0; end $$;

-- Oracle's calendar ends with the year 9999. This shift moves that end onto PostgreSQL's own, so that a later date
-- overflows at no more cost than two additions.
create or replace function rowgate.in_calendar(value timestamp) returns timestamp
language sql immutable parallel safe as $$ select value + interval '2491921032 hours' - interval '2491921032 hours' $$;
