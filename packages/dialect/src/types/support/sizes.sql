-- What the sizes of a type do to its values, and to their text.

create or replace function rowgate.timestamp_text(value timestamp, digits integer) returns text
language sql stable parallel safe as $$
  select coalesce(rowgate.format_datetime(value, rowgate.session_format('timestamp'), 'timestamp', digits),
    rowgate.format_datetime(value, rowgate.default_format('timestamp'), 'timestamp', digits))
$$;

create or replace function rowgate.padded_count(value numeric, digits integer) returns text
language sql immutable parallel safe as $$ select repeat('0', digits - length(value::text)) || value::text $$;

-- Only a column that PostgreSQL's own DDL made can hold months too, and is then written in ISO 8601.
create or replace function rowgate.days_text(value interval, day_digits integer, digits integer) returns text
language sql immutable strict parallel safe as $$
  select case when date_trunc('month', value) <> '0' then rowgate.iso_duration(value, 'P0D') else case when seconds < 0 then '-' else '+' end || rowgate.padded_count(div(abs(seconds), 86400), day_digits)
    || left(to_char(make_interval(secs => mod(abs(seconds), 86400)), ' HH24:MI:SS.US"000"'), 9 + digits + sign(digits)::integer) end
  from extract(epoch from value) as seconds
$$;

create or replace function rowgate.months_text(value interval, year_digits integer) returns text
language sql immutable strict parallel safe as $$
  select case when value < interval '0' then '-' else '+' end
    || rowgate.padded_count(abs(extract(year from value)), year_digits) || to_char(abs(extract(month from value)), '"-"FM00')
$$;

-- Stable, so that a value for a row that is never changed raises nothing.
create or replace function rowgate.sized_interval(value interval, leading_digits integer, digits integer) returns interval
language plpgsql stable strict parallel safe as $$
declare
  seconds constant numeric := extract(second from value);
begin
  value := justify_hours(value + make_interval(secs => round(seconds, digits) - seconds));
  if greatest(abs(extract(year from value)), abs(extract(day from value))) >= 10 ^ leading_digits then
    perform rowgate.raise_error(1873, 'the leading precision of the interval is too small');
  end if;
  return value;
end $$;

-- FLOAT(p)
create or replace function rowgate.significant(value numeric, digits integer) returns numeric
language sql immutable parallel safe as $$ select trim_scale(round(value, digits - 1 - rowgate.exponent(value))) $$;

-- PL/SQL writes all of a number's digits, in up to 100 characters where SQL has 40.
create or replace function rowgate.plsql_long_number_text(value numeric) returns text
language plpgsql immutable strict parallel safe as $$
declare
  whole constant text := regexp_replace(rowgate.as_number(value)::text, '^(-?)0\.', '\1.');
begin
  if length(whole) <= 100 then return whole; end if;
  return (select mantissa || power from rowgate.scientific(value, 93 - (value < 0)::integer));
end $$;

create or replace function rowgate.plsql_number_text(value numeric) returns text
language plpgsql immutable strict parallel safe as $$
begin
  if scale(value) = 0 and abs(value) < 1e38 then return value::text; end if;
  if scale(value) < 20 and abs(value) between 1 and 1e18 then return trim_scale(value)::text; end if;
  return rowgate.plsql_long_number_text(value);
end $$;

-- The nearest BINARY_FLOAT.
create or replace function rowgate.single(value double precision) returns double precision
language sql immutable strict parallel safe as $$
  select case
    when value = 'NaN' then value
    when abs(value) > 3.4028235677973362e38 then sign(value) * 'Infinity'
    when abs(value) < 1e-45 then 0
    else value::real::text::float8
  end
$$;

create or replace function rowgate.single_text(value double precision) returns text
language sql immutable strict parallel safe as $$
  select case
    when value in ('NaN', 'Infinity', '-Infinity', 0) then rowgate.to_char(value)
    else regexp_replace(ltrim(to_char(value::real::float8, '9.99999999EEEE')), '(\.\d\d*?)0*e([-+])(\d\d)$', '\1E\20\3')
  end
$$;

create or replace function rowgate.to_double(value text) returns double precision
language sql immutable strict parallel safe as $$
  select case
    when value ~* '^ *([-+]?inf(inity)?|nan) *$' or value ~ '^ *[-+]?[0-9.]+[eE][-+]?(1[2-9]\d|2\d\d|30[0-7]) *$' then value::float8
    else rowgate.to_number(value)::float8
  end
$$;

-- Binary floating point has an answer for a division by zero.
create or replace function rowgate.float_quotient(dividend double precision, divisor double precision) returns double precision
language sql immutable parallel safe as $$
  select case when divisor <> 0 then dividend / nullif(divisor, 0) when divisor = 0 then dividend * 'Infinity' end
$$;
