-- Oracle's regular expressions in PostgreSQL's spelling. The planner translates a constant pattern once.

-- A bound such as {1,500}, which follows `atom`. PostgreSQL counts only to 255, so the atom is written again for the rest.
create or replace function rowgate.regex_repetition(atom text, bound text) returns text
language plpgsql immutable parallel safe as $$
declare
  parts constant text[] := regexp_match(bound, '^\{(\d+)(,?)(\d*)\}(\??)$');
  low constant numeric := parts[1];
  high constant numeric := case parts[2] when '' then low else nullif(parts[3], '')::numeric end;
begin
  if greatest(low, high) <= 255 then return bound; end if;
  if atom = ')' or greatest(low, high) > 32767 then
    perform rowgate.raise_error(3001, 'unimplemented feature: so many repeats in a regular expression; test LENGTH instead');
  end if;
  return format('{%s,255}%s', least(low, 255), parts[4]) || atom
    || rowgate.regex_repetition(atom, format('{%s,%s}%s', greatest(low - 255, 0), high - 255, parts[4]));
end $$;

-- `trusted` says that mixing greedy and lazy quantifiers does no harm: PostgreSQL makes the whole match one or the other.
create or replace function rowgate.regex(pattern text, flags text, trusted boolean) returns text
language plpgsql immutable parallel safe as $$
declare
  modes text := coalesce(flags, '');
  token text;
  atom text;
  result text := '';
  lazy boolean := false;
  greedy boolean := false;
  previous text := '(';
begin
  if modes ~ '[^icnmx]' then perform rowgate.raise_error(1760, 'illegal argument for function'); end if;
  if pattern is null then return null; end if;
  for token in
    select part[1] from regexp_matches(pattern,
      '\[\^?\]?(?:\[:\w+:\]|\[=[^]]+=\]|\[\.[^]]+\.\]|[^][]|\[(?![:=.]))*\]|\\.|(?:[*+?]|\{\d+(?:,\d*)?\})\??|.', 'g') as part
  loop
    continue when modes ~ 'x' and token ~ '^\s';
    if token = '[' then perform rowgate.raise_error(12726, 'unmatched bracket in regular expression'); end if;
    if token ~ '^([*+?]|\{.)' then
      -- Oracle lets a quantifier of nothing pass, so (?:x) is no special group there.
      continue when previous in ('(', '|', '^');
      lazy := lazy or token ~ '.\?$';
      greedy := greedy or token !~ '.\?$|^\{\d+\}$';
    end if;
    if token ~ '^\[.*\[=' then perform rowgate.raise_error(3001, 'unimplemented feature: an equivalence class; list the letters'); end if;
    atom := case
      when token ~ '^\{.' then rowgate.regex_repetition(atom, token)
      -- After a range or a class, a hyphen stands for itself.
      when token ~ '^\[' then regexp_replace(replace(token, '\', '\\'), '([[:alnum:]]-[[:alnum:]]|:\])-', '\1\\-', 'g')
      when token = '.' and modes !~ 'n' then '[^\n]'
      when token = '\z' then '\Z'
      when token = '\Z' then '(?=\n?\Z)'
      when token ~ '^\\[^dDsSwWA1-9]' then rowgate.regex_literal(substr(token, 2))
      when token in ('{', '\') then '\' || token
      else token
    end;
    previous := token;
    result := result || atom;
  end loop;
  if lazy and greedy and not trusted then
    perform rowgate.raise_error(3001, 'unimplemented feature: a pattern with both greedy and lazy quantifiers');
  end if;
  return '(?' || case when modes ~ 'i[^c]*$' then 'i' else 'c' end || case when modes ~ 'm' then 'w' else 's' end || ')'
    || case when lazy then '(?:' || result || '){1,1}?' else result end;
end $$;

create or replace function rowgate.at_least(value integer, low integer) returns integer
language plpgsql immutable strict parallel safe as $$
begin
  if value < low then perform rowgate.raise_error(1428, format('argument ''%s'' is out of range', value)); end if;
  return value;
end $$;

-- Oracle matches against the text from `start` on, so ^ matches there.

create or replace function rowgate.regexp_substr(value text, pattern text, start integer, occurrence integer, part integer)
returns text language sql immutable parallel safe as $$
  select nullif(regexp_substr(substr(value, rowgate.at_least(start, 1)), pattern, 1, rowgate.at_least(occurrence, 1), '',
    rowgate.at_least(part, 0)), '')
$$;

create or replace function rowgate.regexp_instr(value text, pattern text, start integer, occurrence integer, ending integer, part integer)
returns integer language sql immutable strict parallel safe as $$
  select coalesce(start - 1 + nullif(regexp_instr(substr(value, rowgate.at_least(start, 1)), pattern, 1,
    rowgate.at_least(occurrence, 1), least(rowgate.at_least(ending, 0), 1), '', rowgate.at_least(part, 0)), 0), 0)
$$;

create or replace function rowgate.regexp_count(value text, pattern text, start integer) returns integer
language sql immutable parallel safe as $$ select regexp_count(substr(value, rowgate.at_least(start, 1)), pattern) $$;

create or replace function rowgate.regexp_replace(value text, pattern text, replacement text, start integer, occurrence integer)
returns text language sql immutable parallel safe as $$
  select nullif(case when pattern is null then value else left(value, rowgate.at_least(start, 1) - 1) || regexp_replace(
    substr(value, rowgate.at_least(start, 1)), pattern,
    -- \& is the whole match only to PostgreSQL.
    regexp_replace(coalesce(replacement, ''), '(\\\\)|(\\)(&)', '\1\2\2\3', 'g'), 1, rowgate.at_least(occurrence, 0))
  end, '')
$$;
