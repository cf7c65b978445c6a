-- A separator of one character is itself, a longer one is a regular expression, and none splits into characters.
create or replace function rowgate.split(value text, separator text, most integer) returns text[]
language plpgsql immutable parallel safe as $$
declare
  pattern text := case when length(separator) > 1 then rowgate.regex(separator, null, false) else rowgate.regex_literal(separator) end;
  pieces text[] := coalesce(regexp_split_to_array(value, coalesce(pattern, '')), '{}');
begin
  if cardinality(pieces) > most then
    pieces := pieces[:most - 1] || case
      when most = 1 then value
      when pattern is null then substr(value, most)
      else substr(value, regexp_instr(value, pattern, 1, most - 1, 1))
    end;
  end if;
  return array_replace(pieces, '', null);
end $$;

create or replace function rowgate.to_numbers(pieces text[]) returns numeric[]
language sql immutable strict parallel safe as $$ select array(select rowgate.to_number(piece) from unnest(pieces) as piece) $$;

-- %s takes the next argument, and %0 to %19 the one of that number.
create or replace function rowgate.format_message(message text, longest integer, variadic args text[]) returns text
language sql immutable parallel safe as $$
  select nullif(string_agg(case
    when length(value) > longest and token ~ '^%[s0-9]' then left(value, longest - 1) || '~' else value
  end, '' order by place), '')
  from (
    select place, token, case
      when token = '%s' then args[count(*) filter (where token = '%s') over (order by place)]
      when token ~ '^%[0-9]' then args[substr(token, 2)::integer + 1]
      when token = '%%' then '%'
      when token = '%n' then E'\n'
      else token
    end as value
    from regexp_matches(message, '%(?:1[0-9]|[0-9sn%])?|[^%]+', 'g') with ordinality as found (part, place), unnest(part) as token
  ) as pieces
$$;
