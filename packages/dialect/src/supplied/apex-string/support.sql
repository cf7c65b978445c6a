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

-- The blanks at the start of each line go, with the prefix that follows them.
create or replace function rowgate.without_margin(message text, prefix text) returns text
language sql immutable parallel safe as $$
  select case when prefix is null then message else regexp_replace(message, '^[ \t]*' || rowgate.regex_literal(prefix), '', 'gn') end
$$;

-- A property list has its keys at the odd places, each before its value.
create or replace function rowgate.plist_place(list text[], key text) returns integer
language sql immutable parallel safe as $$
  select min(place) from unnest(array_positions(list, key)) as place where place % 2 = 1 and key is not null
$$;

create or replace function rowgate.plist_key_place(list text[], key text) returns integer
language plpgsql immutable parallel safe as $$
declare
  place constant integer := rowgate.plist_place(list, key);
begin
  if place is null then raise no_data_found using message = 'ORA-01403: no data found'; end if;
  return place;
end $$;

create or replace function rowgate.plist_set(list text[], place integer, key text, value text) returns text[]
language sql immutable parallel safe as $$
  select case when place is null then list || array[key, value] else list[: place - 1] || array[key, value] || list[place + 2 :] end
$$;

create or replace function rowgate.shuffled(list text[]) returns text[]
language sql strict as $$ select array(select item from unnest(list) as item order by rowgate.random_fraction()) $$;

-- A lone word gives its first letters.
create or replace function rowgate.initials(value text, count integer) returns text
language sql immutable parallel safe as $$
  select upper(left(case count(*) when 1 then min(word[1]) else string_agg(left(word[1], 1), '') end, count))
  from regexp_matches(value, '[[:alnum:]]+', 'g') as word
$$;

create or replace function rowgate.to_texts(numbers numeric[]) returns text[]
language sql immutable strict parallel safe as $$ select array(select rowgate.to_char(number) from unnest(numbers) as number) $$;
