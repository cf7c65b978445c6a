-- Dates and durations as XML and JSON write them.

-- In UTC, which is also taken for a time without an offset. NULL for what is no date.
create or replace function rowgate.try_iso_timestamp(value text) returns timestamp
language plpgsql immutable strict parallel safe as $$
declare
  part constant text[] := regexp_match(value, '^\s*(?!0000)(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])'
    '(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d{1,9})?)?))?(?:Z|([-+](?:0\d|1[0-4])):?([0-5]\d))?\s*$');
  day constant date := make_date(part[1]::integer, part[2]::integer, 1) + (part[3]::integer - 1);
begin
  if extract(month from day) <> part[2]::integer then return null; end if;
  if part[4] is null then return day; end if;
  return day + left(part[4], 15)::interval - coalesce((part[5] || ':' || part[6])::interval, '0');
end $$;

create or replace function rowgate.iso_timestamp(value text) returns timestamp
language plpgsql immutable strict parallel safe as $$
declare
  result constant timestamp := rowgate.try_iso_timestamp(value);
begin
  if result is null then perform rowgate.raise_error(1861, 'literal does not match format string: ISO 8601'); end if;
  return result;
end $$;

create or replace function rowgate.iso_text(value timestamp) returns text
language sql stable parallel safe as $$
  select replace(to_char(value, 'YYYY-MM-DD"T"HH24:MI:SS.US'), '.000000', '')
$$;

create or replace function rowgate.iso_duration(value interval, zero text) returns text
language sql stable strict parallel safe set intervalstyle = iso_8601 as $$
  select case
    when value = '0' then zero
    when value < '0' then '-' || justify_hours(-value)::text
    else justify_hours(value)::text
  end
$$;
