-- %s and %d each take the next argument.
create or replace function rowgate.fill_message(message text, args text[]) returns text
language sql immutable parallel safe as $$
  select nullif(string_agg(case when token = '%%' then '%' when token in ('%s', '%d') then args[taken] else token end, '' order by place), '')
  from (
    select place, part[1] as token, count(*) filter (where part[1] in ('%s', '%d')) over (order by place) as taken
    from regexp_matches(message, '%[sd%]?|[^%]+', 'g') with ordinality as found (part, place)
  ) as pieces
$$;
