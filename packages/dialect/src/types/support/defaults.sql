-- Conversions without a format model, as an Oracle session in AMERICAN_AMERICA and UTC makes them.

create or replace function rowgate.to_number(value text) returns numeric
language plpgsql immutable strict parallel safe as $$
begin
  -- Most values are keys from a URI, which need none of the patterns below.
  if octet_length(value) between 1 and 100 and ltrim(value, '0123456789') = '' then return value::numeric; end if;
  if value !~ '^ *[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)? *$' then
    if value = '' then return null; end if;
    perform rowgate.raise_error(1722, 'invalid number');
  end if;
  if value ~ '[eE][-+]?0*[1-9][0-9]{3}' or abs(value::numeric) >= 1e126 then
    if value ~ '[eE]-' then return 0; end if;
    perform rowgate.raise_error(1426, 'numeric overflow');
  end if;
  return value::numeric;
end $$;

-- The power of ten of the first digit.
create or replace function rowgate.exponent(value numeric) returns integer
language sql immutable parallel safe as $$
  select case
    when value = 0 then 0
    when abs(value) >= 1 then length(trunc(abs(value))::text) - 1
    else length(ltrim(abs(value)::text, '0.')) - scale(value) - 1
  end
$$;

-- The value as d.ddd times a power of ten, rounded to a number of decimals.
create or replace function rowgate.scientific(value numeric, decimals integer, out mantissa numeric, out power text)
language plpgsql immutable strict parallel safe as $$
declare
  exponent integer := rowgate.exponent(round(value, decimals - rowgate.exponent(value)));
begin
  mantissa := round(value * ('1e' || -exponent)::numeric, decimals);
  power := 'E' || to_char(exponent, 'FMS900');
end $$;

-- No zero before the point, and at most 40 characters.
create or replace function rowgate.to_char(value numeric) returns text
language plpgsql immutable strict parallel safe as $$
declare
  minus text := case when value < 0 then '-' else '' end;
  digits text := ltrim(trim_scale(abs(value))::text, '0');
  room integer := 40 - length(minus);
begin
  if value = 0 then return '0'; end if;
  if length(digits) <= room then return minus || digits; end if;
  if abs(value) >= 1e-7 and rowgate.exponent(value) < room then
    return rowgate.to_char(round(value, greatest(room - 1 - greatest(rowgate.exponent(value) + 1, 0), 0)));
  end if;
  return (select mantissa || power from rowgate.scientific(value, room - 6));
end $$;

create or replace function rowgate.to_char(value double precision) returns text
language sql immutable strict parallel safe as $$
  select case value
    when 'NaN' then 'Nan'
    when 'Infinity' then 'Inf'
    when '-Infinity' then '-Inf'
    when 0 then '0'
    else regexp_replace(ltrim(to_char(value, '9.9999999999999999EEEE')), '(\.\d\d*?)0*e([-+])0?(\d\d)$', '\1E\20\3')
  end
$$;

create or replace function rowgate.default_format(kind text) returns text
language sql immutable parallel safe as $$
  select case kind when 'date' then 'DD-MON-RR' when 'timestamp' then 'DD-MON-RR HH.MI.SSXFF AM' else 'DD-MON-RR HH.MI.SSXFF AM TZR' end
$$;

-- ALTER SESSION sets rowgate.nls_date_format and so on. Mostly nothing has, and the planner reads the default once.
create or replace function rowgate.session_format(kind text) returns text
language sql stable parallel safe as $$ select nullif(current_setting('rowgate.nls_' || kind || '_format', true), '') $$;

create or replace function rowgate.nls_format(kind text) returns text
language sql stable parallel safe as $$ select coalesce(rowgate.session_format(kind), rowgate.default_format(kind)) $$;

create or replace function rowgate.date_to_char(value timestamp) returns text
language sql stable parallel safe as $$
  select coalesce(rowgate.format_datetime(value, rowgate.session_format('date'), 'date', 0),
    rowgate.format_datetime(value, rowgate.default_format('date'), 'date', 0))
$$;

create or replace function rowgate.timestamp_to_char(value timestamp) returns text
language sql stable parallel safe as $$
  select coalesce(rowgate.format_datetime(value, rowgate.session_format('timestamp'), 'timestamp', 6),
    rowgate.format_datetime(value, rowgate.default_format('timestamp'), 'timestamp', 6))
$$;

create or replace function rowgate.timestamptz_to_char(value timestamptz) returns text
language sql stable parallel safe as $$
  select coalesce(rowgate.format_zoned(value, null, rowgate.session_format('timestamp_tz'), 6),
    rowgate.format_zoned(value, null, rowgate.default_format('timestamp_tz'), 6))
$$;

-- Also takes RFC 3339, which is how a date that a handler sent out comes back in a request.
create or replace function rowgate.parse_default(value text, kind text) returns timestamp
language sql stable parallel safe as $$
  select case
    when value ~ '^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[-+]\d\d:\d\d)$'
      then rowgate.to_utc_timestamp_tz(value) at time zone 'UTC'
    when value ~ '^\d{4}-\d\d-\d\d$' and coalesce(rowgate.session_format(kind), 'DD') !~* '^[YR]'
      then rowgate.parse_datetime(value, rowgate.date_elements('YYYY-MM-DD'), kind)
    else rowgate.parse_datetime(value,
      coalesce(rowgate.date_elements(rowgate.session_format(kind)), rowgate.date_elements(rowgate.default_format(kind))), kind)
  end
$$;

create or replace function rowgate.to_date(value text) returns timestamp
language sql stable parallel safe as $$ select date_trunc('second', rowgate.parse_default(value, 'date')) $$;

create or replace function rowgate.to_timestamp(value text) returns timestamp
language sql stable parallel safe as $$ select rowgate.parse_default(value, 'timestamp') $$;

create or replace function rowgate.to_timestamp_tz(value text) returns timestamptz
language sql stable parallel safe as $$ select rowgate.parse_default(value, 'timestamp_tz') at time zone 'UTC' $$;

-- With the digits of a computed interval, for code that does not know its type.
create or replace function rowgate.ds_to_char(value interval) returns text
language sql immutable strict parallel safe as $$
  select case when seconds < 0 then '-' else '+' end || to_char(div(abs(seconds), 86400), 'FM000000000')
    || to_char(make_interval(secs => mod(abs(seconds), 86400)), ' HH24:MI:SS.US"000"')
  from extract(epoch from value) as seconds
$$;

create or replace function rowgate.ym_to_char(value interval) returns text
language sql immutable strict parallel safe as $$
  select case when value < interval '0' then '-' else '+' end
    || to_char(abs(extract(year from value)), 'FM000000000') || to_char(abs(extract(month from value)), '"-"FM00')
$$;

create or replace function rowgate.hextoraw(value text) returns bytea
language plpgsql immutable strict parallel safe as $$
begin
  if value ~ '[^0-9A-Fa-f]' then perform rowgate.raise_error(1465, 'invalid hex number'); end if;
  return nullif(decode(repeat('0', length(value) % 2) || value, 'hex'), '');
end $$;

create or replace function rowgate.rawtohex(value bytea) returns text
language sql immutable parallel safe as $$ select nullif(upper(encode(value, 'hex')), '') $$;

-- The time of the statement that is running. To PostgreSQL a whole block is one statement, so a block moves this clock
-- on, for the defaults and views that read it.
create or replace function rowgate.clock() returns timestamptz
language sql stable parallel safe as $$
  select greatest(statement_timestamp(), nullif(current_setting('rowgate.clock', true), '')::timestamptz)
$$;

create or replace function rowgate.sysdate() returns timestamp
language sql stable parallel safe as $$ select date_trunc('second', rowgate.clock() at time zone 'UTC') $$;
