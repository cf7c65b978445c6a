-- Text to dates. PostgreSQL's to_timestamp is no help: it forgives what Oracle refuses and fills gaps differently.

-- The start of the text that spells one of the names, in full or by its first three letters.
create or replace function rowgate.leading_name(value text, names text) returns text
language sql immutable parallel safe as $$ select upper(substring(value from '(?i)^(?:' || names || ')')) $$;

-- The text that an element takes from the start of `rest`, or null when it does not match.
create or replace function rowgate.element_text(rest text, name text) returns text
language sql immutable parallel safe as $$
  select case
    when name in ('MON', 'MONTH') or (name = 'MM' and rest ~ '^[A-Za-z]') then rowgate.leading_name(rest,
      'JAN(?:UARY)?|FEB(?:RUARY)?|MAR(?:CH)?|APR(?:IL)?|MAY|JUNE?|JULY?|AUG(?:UST)?|SEP(?:TEMBER)?|OCT(?:OBER)?|NOV(?:EMBER)?|DEC(?:EMBER)?')
    when name in ('MM', 'DD', 'HH24', 'HH12', 'HH', 'MI', 'SS', 'TZM') then substring(rest from '^[0-9]{1,2}')
    when name in ('YYYY', 'SYYYY', 'RRRR', 'RR', 'YY') then substring(rest from '^[0-9]{1,4}')
    when name in ('DAY', 'DY') then rowgate.leading_name(rest,
      'SUN(?:DAY)?|MON(?:DAY)?|TUE(?:SDAY)?|WED(?:NESDAY)?|THU(?:RSDAY)?|FRI(?:DAY)?|SAT(?:URDAY)?')
    when name ~ '^FF' then substring(rest from '^[0-9]{0,' || coalesce(nullif(substr(name, 3), ''), '9') || '}')
    when name ~ '^[AP]\.?M' then rowgate.leading_name(rest, '[AP]M|[AP]\.M\.')
    when name ~ '^(A\.?D|B\.?C)' then rowgate.leading_name(rest, 'AD|A\.D\.')
    when name = 'RM' then rowgate.leading_name(rest, 'XI{0,2}|IX|VI{0,3}|IV|I{1,3}')
    when name = 'TZH' then substring(rest from '^(?:[-+]?[0-9]{1,2}|Z$)')
    when name = 'TZR' then substring(rest from '^(?:[-+]?[0-9]{1,2}:[0-9]{2}|[A-Za-z][-+\w/]*)')
    when name = 'TZD' then substring(rest from '^[A-Za-z]*')
    when name = 'Y,YYY' then substring(rest from '^[0-9],[0-9]{3}')
    else substring(rest from '^[0-9]{1,' || case name when 'J' then 7 else length(name) end || '}')
  end
$$;

create or replace function rowgate.raise_mismatch(name text) returns void
language plpgsql immutable parallel safe as $$
begin
  case
    when name in ('MON', 'MONTH', 'RM') then perform rowgate.raise_error(1843, 'not a valid month');
    when name in ('DAY', 'DY') then perform rowgate.raise_error(1846, 'not a valid day of the week');
    when name ~ '^[AP]\.?M' then perform rowgate.raise_error(1855, 'AM/A.M. or PM/P.M. required');
    when name ~ '^(A\.?D|B\.?C)' then perform rowgate.raise_error(1856, 'BC/B.C. or AD/A.D. required');
    when name ~ 'YYY|RRRR' then perform rowgate.raise_error(1841, '(full) year must be between -4713 and +9999, and not be 0');
    else perform rowgate.raise_error(1858, 'a non-numeric character was found where a numeric was expected');
  end case;
end $$;

-- Elements that say the same thing share a field.
create or replace function rowgate.field_name(name text) returns text
language sql immutable parallel safe as $$
  select case
    when name in ('MON', 'MONTH', 'RM') then 'MM'
    when name in ('SYYYY', 'Y,YYY') then 'YYYY'
    when name in ('AM', 'PM', 'A.M.', 'P.M.') then 'AM'
    when name like 'FF%' then 'FF'
    else case name when 'RRRR' then 'RR' when 'HH12' then 'HH' when 'DAY' then 'DY' else name end
  end
$$;

-- What the text says for each element, by the element's name.
create or replace function rowgate.date_fields(value text, elements text[], kind text) returns jsonb
language plpgsql immutable strict parallel safe as $$
declare
  rest text := value;
  fields jsonb := '{}';
  exact boolean := false;
  fill boolean := true;
  -- Once punctuation has been left out, the rest must be left out too.
  run_together boolean := false;
  name text;
  following text;
  taken text;
begin
  for i in 1 .. cardinality(elements) loop
    name := upper(elements[i]);
    following := upper(elements[i + 1]);
    if name = 'FX' then exact := not exact; continue; end if;
    if name = 'FM' then fill := not fill; continue; end if;
    if name ~ '^(I|W|Q|S?CC|S?YEAR|D[LS]|TS)|^[A-Z0-9,]+SP' or (name ~ '^[A-Z].*TH$' and name <> 'MONTH') then
      perform rowgate.raise_error(1820, 'format code cannot appear in date input format');
    elsif (kind = 'date' and name ~ '^(FF|X)') or (kind <> 'timestamp_tz' and name ~ '^TZ') then
      perform rowgate.raise_error(1821, 'date format not recognized');
    end if;
    if not exact and rest ~ '^[ \t]' then rest := ltrim(rest, E' \t'); run_together := false; end if;

    if rest = '' then
      if exact or name ~ '^([YR]|SY|MM|MON|DD|J)' then
        perform rowgate.raise_error(1840, 'input value not long enough for date format');
      end if;
    elsif name ~ '^"' or (exact and name ~ '^[^A-Z]') then
      taken := case when exact then btrim(name, '"') else btrim(name, '" ') end;
      if upper(left(rest, length(taken))) <> taken then perform rowgate.raise_error(1861, 'literal does not match format string'); end if;
      rest := substr(rest, length(taken) + 1);
    elsif name ~ '^[^A-Z]' or name = 'X' then
      if run_together and rest ~ '^[^[:alnum:]]' and name not in (' ', 'X') then
        perform rowgate.raise_error(1861, 'literal does not match format string');
      end if;
      -- Any punctuation stands for any other, but a zone keeps its sign.
      if rest ~ '^[^[:alnum:]]' and not (rest ~ '^[-+]' and (name in (' ', 'X') or following ~ '^TZ') and array_to_string(elements[i:], '') ~* 'TZ') then
        if name <> ' ' or following ~ '^[A-Z]' then rest := substr(rest, 2); end if;
      elsif rest ~ '^[0-9]' and right(left(value, -length(rest)), 1) ~ '[0-9]' then
        run_together := true;
      end if;
    else
      taken := rowgate.element_text(rest, name);
      if name in ('RR', 'YY') and (following ~ '^[A-Z]' or exact or (length(taken) = 4 and i = 1 and rest ~ '^[0-9]{5}')) then
        taken := left(taken, 2);
      end if;
      if taken is null then
        if run_together then perform rowgate.raise_error(1861, 'literal does not match format string'); end if;
        perform rowgate.raise_mismatch(name);
      end if;
      rest := substr(rest, length(taken) + 1);
      if exact and fill and taken ~ '^[0-9]' and name !~ '^(FF|J)' and length(taken) < length(rtrim(name, '124')) - (name = 'SYYYY')::integer then
        perform rowgate.raise_error(1862, 'the numeric value does not match the length of the format item');
      end if;
      name := rowgate.field_name(name);
      if fields ? name then perform rowgate.raise_error(1810, 'format code appears twice'); end if;
      fields := fields || jsonb_build_object(name, taken);
    end if;
  end loop;
  if btrim(rest, E' \t') <> '' then
    perform rowgate.raise_error(1830, 'date format picture ends before converting entire input string');
  end if;
  return fields;
end $$;
