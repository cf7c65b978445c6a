-- Numeric functions. PostgreSQL gives as many decimals as the argument has, and at least 16 digits; Oracle gives 38.

create or replace function rowgate.widened(value numeric) returns numeric
language sql immutable parallel safe as $$ select value + 0.000000000000000000000000000000000000000000000000 $$;

-- Oracle keeps 20 pairs of digits, paired from the decimal point.
create or replace function rowgate.as_number(value numeric) returns numeric
language plpgsql immutable strict parallel safe as $$
begin
  if abs(value) >= 1e126 then perform rowgate.raise_error(1426, 'numeric overflow'); end if;
  return trim_scale(round(value, 38 - 2 * floor(rowgate.exponent(value) / 2.0)::integer));
end $$;

-- Passes the value on if it is in the function's domain.
create or replace function rowgate.in_domain(value numeric, allowed boolean) returns numeric
language plpgsql immutable strict parallel safe as $$
begin
  if not allowed then perform rowgate.raise_error(1428, format('argument ''%s'' is out of range', rowgate.to_char(value))); end if;
  return value;
end $$;

create or replace function rowgate.mod(value numeric, divisor numeric) returns numeric
language sql immutable parallel safe as $$ select case when divisor = 0 then value else mod(value, divisor) end $$;

-- The quotient is rounded half to even.
create or replace function rowgate.remainder(value numeric, divisor numeric) returns numeric
language sql immutable strict parallel safe as $$
  select case
    when 2 * abs(rest) > abs(divisor) or (2 * abs(rest) = abs(divisor) and mod(div(value, divisor), 2) <> 0)
      then rest - sign(rest) * abs(divisor)
    else rest
  end from mod(value, divisor) as rest
$$;

create or replace function rowgate.power(base numeric, exponent numeric) returns numeric
language plpgsql immutable strict parallel safe as $$
begin
  if base = 0 and exponent < 0 then perform rowgate.raise_error(1476, 'divisor is equal to zero'); end if;
  return rowgate.as_number(power(rowgate.widened(rowgate.in_domain(base, base >= 0 or exponent = trunc(exponent))), exponent));
end $$;

create or replace function rowgate.sqrt(value numeric) returns numeric
language sql immutable parallel safe as $$ select rowgate.as_number(sqrt(rowgate.widened(rowgate.in_domain(value, value >= 0)))) $$;

create or replace function rowgate.ln(value numeric) returns numeric
language sql immutable parallel safe as $$ select rowgate.as_number(ln(rowgate.widened(rowgate.in_domain(value, value > 0)))) $$;

create or replace function rowgate.log(base numeric, value numeric) returns numeric
language sql immutable parallel safe as $$
  select rowgate.as_number(log(rowgate.in_domain(base, base > 0 and base <> 1), rowgate.widened(rowgate.in_domain(value, value > 0))))
$$;

create or replace function rowgate.arc_argument(value numeric) returns double precision
language sql immutable parallel safe as $$ select rowgate.in_domain(value, abs(value) <= 1)::double precision $$;

-- Two's complement of any width, 60 bits at a time.
create or replace function rowgate.bitand(a numeric, b numeric) returns numeric
language plpgsql immutable strict parallel safe as $$
declare
  unit constant numeric := 1152921504606846976;
  low_a numeric := mod(mod(trunc(a), unit) + unit, unit);
  low_b numeric := mod(mod(trunc(b), unit) + unit, unit);
begin
  if abs(a) < unit and abs(b) < unit then return trunc(a)::bigint & trunc(b)::bigint; end if;
  return rowgate.bitand(div(trunc(a) - low_a, unit), div(trunc(b) - low_b, unit)) * unit + (low_a::bigint & low_b::bigint);
end $$;

create or replace function rowgate.nanvl(value double precision, otherwise double precision) returns double precision
language sql immutable parallel safe as $$ select case when value = 'NaN' then otherwise else value end $$;

create or replace function rowgate.bit(value numeric) returns numeric
language sql immutable parallel safe as $$ select rowgate.in_domain(trunc(value), trunc(value) in (0, 1)) $$;

create or replace function rowgate.round_to_even(value numeric, decimals integer) returns numeric
language sql immutable parallel safe as $$ select value - rowgate.remainder(value, ('1e' || -decimals)::numeric) $$;
