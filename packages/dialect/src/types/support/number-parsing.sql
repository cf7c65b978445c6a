-- Text to numbers by a format model. `model` and `symbols` are as in number-formatting.sql.

create or replace function rowgate.regex_literal(value text) returns text
language sql immutable parallel safe as $$ select regexp_replace(value, '[][\\^$.|?*+(){}]', '\\\&', 'g') $$;

-- A regular expression for the texts that a model takes. It captures the whole digits, the decimals and the exponent.
create or replace function rowgate.number_pattern(model text[], symbols text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  whole text := '';
  required boolean := false;
  place text;
begin
  if model[11] ~* 'X' then return format('^ *([0-9A-Fa-f]{1,%s})$', length(model[11])); end if;
  if model[11] <> '' or model[5] = 'V' then perform rowgate.raise_error(1481, 'invalid number format model'); end if;
  foreach place in array coalesce(string_to_array(model[4], null), '{}') loop
    required := required or (place = '0' and model[1] = '');
    -- Leading places may be left out, so each one wraps those before it.
    whole := case
      when place in (',', 'G') then whole || rowgate.regex_literal(case place when 'G' then substr(symbols, 2, 1) else ',' end)
      else whole || '[0-9]'
    end;
    if not required then whole := '(?:' || whole || ')?'; end if;
  end loop;
  return '^ *' || case when model[2] = 'S' then '[-+]' when model[9] = 'PR' then '<?' when model[9] = '' then '-?' else '' end
    || rowgate.regex_literal(rowgate.currency_symbol(model[3], symbols)) || '(' || whole || ')'
    || case when model[5] = '' then '()' else format('(?:%s([0-9]{0,%s}))?',
      rowgate.regex_literal(case model[5] when 'D' then left(symbols, 1) else '.' end), length(model[6])) end
    || case when model[7] = '' then '()' else '([eE][-+]?[0-9]{1,3})' end
    || rowgate.regex_literal(rowgate.currency_symbol(model[8], symbols))
    || case model[9] when 'S' then '[-+]' when 'MI' then '[- ]?' when 'PR' then '[> ]?' else '' end || '$';
end $$;

create or replace function rowgate.parse_number(value text, pattern text) returns numeric
language plpgsql immutable strict parallel safe as $$
declare
  parts text[] := regexp_match(value, pattern);
  result numeric := 0;
  digit text;
begin
  if cardinality(parts) = 1 then
    foreach digit in array string_to_array(lower(parts[1]), null) loop
      result := result * 16 + strpos('123456789abcdef', digit);
    end loop;
    return result;
  end if;
  if concat(parts[1], parts[2]) !~ '[0-9]' then perform rowgate.raise_error(1722, 'invalid number'); end if;
  result := concat('0', regexp_replace(parts[1], '[^0-9]', '', 'g'), '.', parts[2], parts[3]);
  return case when value ~ '^ *[-<]|-$' then -result else result end;
end $$;
