-- Numbers to text. `symbols` is the decimal character, the group separator and then the local currency symbol: `.,$`.

-- The parts of a model, worked out once by the planner when it is constant:
-- 1 FM, 2 leading S, 3 leading currency, 4 whole digits, 5 point, 6 decimals, 7 EEEE, 8 trailing currency,
-- 9 trailing sign, 10 B, 11 the name of a model of another kind.
create or replace function rowgate.number_model(model text) returns text[]
language plpgsql immutable strict parallel safe as $$
declare
  special text[] := regexp_match(model, '(?i)^(FM)?(0*X+|RN|TM[9E]?)$');
  parts text[] := regexp_match(translate(upper(model), '$B', ''),
    '^(FM|)(S?)([LCU]?)((?:[09][09,G]*)?)([.DV]?)([09]*)(EEEE|)([LCU]?)(MI|PR|S|)$');
begin
  if special is not null then
    return array[upper(coalesce(special[1], '')), '', '', '', '', '', '', '', '', '', special[2]];
  end if;
  if parts is null or (parts[2] <> '' and parts[9] <> '') or model ~* '[,.].*[GD]|[GD].*[,.]|[$LCU].*[$LCU]' then
    perform rowgate.raise_error(1481, 'invalid number format model');
  end if;
  if strpos(model, '$') > 0 then parts[3] := '$'; end if;
  return parts || case when model ~* 'B' then 'B' else '' end || ''::text;
end $$;

create or replace function rowgate.format_special_number(value numeric, model text, fill boolean) returns text
language plpgsql immutable strict parallel safe as $$
declare
  whole numeric := round(value);
  width integer := length(model);
  digits text := '';
begin
  if model ~* '^TME' then
    return (select trim_scale(mantissa) || power from rowgate.scientific(value, 39));
  elsif model ~* '^TM' then
    return rowgate.to_char(value);
  elsif model ~* '^RN' then
    if whole not between 1 and 3999 then return repeat('#', 15); end if;
    return to_char(whole, case when fill then '' else 'FM' end || case when model ~ '^r' then 'rn' else 'RN' end);
  end if;
  if whole < 0 or whole >= 16::numeric ^ width then return repeat('#', width + 1); end if;
  loop
    digits := to_hex(mod(whole, 16)::integer) || digits;
    whole := div(whole, 16);
    exit when whole = 0;
  end loop;
  if model ~ '^0' then digits := lpad(digits, width, '0'); end if;
  if model ~ '^0*X' then digits := upper(digits); end if;
  return case when fill then lpad(digits, width + 1) else digits end;
end $$;

-- Puts digits into the whole part of a model from the right, with separators only between digits.
create or replace function rowgate.group_digits(digits text, picture text, separator text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  place integer := length(picture);
  remaining integer := length(digits);
  result text := '';
begin
  while remaining > 0 loop
    if substr(picture, place, 1) in ('0', '9') then
      result := substr(digits, remaining, 1) || result;
      remaining := remaining - 1;
    else
      result := case substr(picture, place, 1) when 'G' then separator else ',' end || result;
    end if;
    place := place - 1;
  end loop;
  return result;
end $$;

create or replace function rowgate.currency_symbol(element text, symbols text) returns text
language sql immutable parallel safe as $$
  select case element when '' then '' when 'L' then substr(symbols, 3) when 'C' then 'USD' else '$' end
$$;

create or replace function rowgate.format_number(value numeric, model text[], symbols text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  fill boolean := model[1] = '';
  shifted boolean := model[5] = 'V';
  picture text := model[4] || case when shifted then model[6] else '' end;
  decimals text := case when shifted then '' else model[6] end;
  point text := case model[5] when '.' then '.' when 'D' then left(symbols, 1) else '' end;
  places text := translate(picture, ',G', '');
  width integer := 1 + length(picture || point || decimals) + (model[9] = 'PR')::integer + 5 * (model[7] <> '')::integer
    + case model[3] || model[8] when '' then 0 when '$' then 1 when 'C' then 7 else 10 end;
  amount numeric := round(abs(value) * case when shifted then 10::numeric ^ length(model[6]) else 1 end, length(decimals));
  power text := '';
  whole text;
  fraction text;
  result text;
begin
  if model[11] <> '' then return rowgate.format_special_number(value, model[11], fill); end if;
  if model[7] <> '' then select * into amount, power from rowgate.scientific(abs(value), length(decimals)); end if;
  if amount = 0 and model[10] = 'B' then return case when fill then repeat(' ', width) end; end if;

  whole := ltrim(split_part(amount::text, '.', 1), '0');
  fraction := split_part(amount::text, '.', 2);
  if length(whole) > length(places) then return repeat('#', width); end if;
  if not fill then
    fraction := left(fraction, greatest(length(rtrim(fraction, '0')), length(rtrim(decimals, '9'))));
  end if;
  whole := lpad(whole, greatest(length(whole), length(ltrim(places, '9')), (fraction = '' and places <> '')::integer), '0');

  result := rowgate.currency_symbol(model[3], symbols) || rowgate.group_digits(whole, picture, substr(symbols, 2, 1))
    || point || fraction || power || rowgate.currency_symbol(model[8], symbols);
  result := case
    when value < 0 then case model[9] when '' then '-' || result when 'PR' then '<' || result || '>' else result || '-' end
    when model[2] = 'S' then '+' || result
    when model[9] = 'S' then result || '+'
    when model[9] <> '' and fill then result || ' '
    else result
  end;
  return case when fill then lpad(result, width) else nullif(result, '') end;
end $$;

-- PostgreSQL writes an overflow in another way, and drops the sign of what rounds to zero.
create or replace function rowgate.format_plain_number(value numeric, model text[], symbols text, picture text, most numeric) returns text
language plpgsql immutable strict parallel safe as $$
begin
  return case when value between 0 and most or value between -most and -1
    then to_char(value, picture) else rowgate.format_number(value, model, symbols) end;
end $$;
