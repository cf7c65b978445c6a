-- Puts values in the places %0 to %9, in one pass, so that a value may itself hold such a mark.
create or replace function rowgate.apex_message(message text, parts text[]) returns text
language sql immutable parallel safe as $$
  select nullif(string_agg(case when piece[1] ~ '^%\d$' then parts[substr(piece[1], 2)::integer + 1] else piece[1] end, ''), '')
  from regexp_matches(message, '%\d|[^%]+|%', 'g') piece
$$;
