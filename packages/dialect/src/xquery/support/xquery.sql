-- What compiled XQuery needs beyond PostgreSQL's own functions.

-- Each atomic value is between characters 1 and 2. Neighbours are parted by a space.
create or replace function rowgate.xq_space_values(markup text) returns text
language sql immutable parallel safe as $$
  select replace(replace(replace(markup, chr(2) || chr(1), ' '), chr(1), ''), chr(2), '')
$$;

create or replace function rowgate.xq_number(value text, must_convert boolean) returns numeric
language plpgsql immutable strict parallel safe as $$
begin
  if value ~ '^\s*[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?\s*$' then return value::numeric; end if;
  if must_convert then perform rowgate.raise_error(1722, 'invalid number'); end if;
  return 'NaN';
end $$;

create or replace function rowgate.xq_boolean(value text) returns boolean
language plpgsql immutable strict parallel safe as $$
begin
  if value !~ '^\s*(true|false|1|0)\s*$' then
    perform rowgate.raise_error(19224, 'FORG0001 - invalid value for cast to xs:boolean');
  end if;
  return value::boolean;
end $$;

create or replace function rowgate.xq_divide(dividend numeric, divisor numeric) returns numeric
language sql stable strict parallel safe as $$
  select case when 'NaN' in (dividend, divisor) then 'NaN' else rowgate.divide(dividend, divisor) end
$$;

create or replace function rowgate.xq_round_half_even(value numeric, places numeric) returns numeric
language sql immutable strict parallel safe as $$
  select case
    when abs(mod(value * ('1e' || places::integer)::numeric, 2)) = 0.5 then trunc(value, places::integer)
    else round(value, places::integer)
  end
$$;

-- XQuery writes a group as $1 and a dollar sign as \$.
create or replace function rowgate.xq_replacement(replacement text) returns text
language sql immutable strict parallel safe as $$
  select coalesce(string_agg(
    case when part[1] = '$0' then '\&' when part[1] = '\$' then '$' else regexp_replace(part[1], '^\$', '\\') end, ''), '')
  from regexp_matches(replacement, '\\.|\$\d|[^\\$]+', 'g') part
$$;

create or replace function rowgate.xq_encode_for_uri(value text) returns text
language sql stable strict parallel safe as $$
  select coalesce(string_agg(case
    when letter ~ '[-A-Za-z0-9_.~]' then letter
    else upper(regexp_replace(encode(convert_to(letter, 'UTF8'), 'hex'), '..', '%\&', 'g'))
  end, '' order by n), '')
  from string_to_table(value, null) with ordinality letters(letter, n)
$$;

-- The items of a query that is only a list of strings, numbers and ranges.
create or replace function rowgate.xq_literals(query text) returns setof text
language plpgsql stable strict parallel safe as $$
declare
  item constant text := '"(?:[^"]|"")*"|''(?:[^'']|'''')*''|\d+\s+to\s+\d+|-?(?:\d+\.?\d*|\.\d+)';
  literal text;
begin
  if query !~ format('^\s*\(?\s*(?:%1$s)(?:\s*,\s*(?:%1$s))*\s*\)?\s*$', item) then
    perform rowgate.raise_error(19114, 'XPST0003 - on PostgreSQL, a computed XQuery can only be a list of strings and numbers');
  end if;
  for literal in select part[1] from regexp_matches(query, item, 'g') part loop
    if literal ~ '^["'']' then
      return next rowgate.xml_convert(replace(substr(literal, 2, length(literal) - 2), repeat(left(literal, 1), 2), left(literal, 1)), 1);
    elsif literal ~ 'to' then
      return query select generate_series(split_part(literal, 'to', 1)::numeric, split_part(literal, 'to', 2)::numeric)::text;
    else
      return next trim_scale(literal::numeric)::text;
    end if;
  end loop;
end $$;
