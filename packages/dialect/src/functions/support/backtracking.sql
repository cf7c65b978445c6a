-- Matches as Oracle does where PostgreSQL could choose another match: see functions/regex. PostgreSQL still finds where
-- a match starts, on which the two agree, and tests single characters.
-- A `plan` is the pattern for PostgreSQL, the flags, the program, and then a pattern for each of the program's atoms.

-- The letters from one place up to another. A slice, of the array or of the text, would cost the length of the whole.
create or replace function rowgate.regex_text(letters text[], first integer, past integer) returns text
language plpgsql immutable strict parallel safe as $$
declare
  taken text[] := '{}';
begin
  for place in first .. least(past - 1, cardinality(letters)) loop taken := taken || letters[place]; end loop;
  return array_to_string(taken, '');
end $$;

-- The marks of the match that starts at `place`: its start and its end, then those of each group. Null without a match.
create or replace function rowgate.regex_attempt(letters text[], place integer, program integer[], plan text[]) returns integer[]
language plpgsql immutable strict parallel safe as $$
declare
  past constant integer := cardinality(letters) + 1;
  by_line constant boolean := coalesce(plan[2] ~ 'm', false);
  step integer := 1;
  marks integer[] := array[place];
  -- What is left to try. An entry is a step, the least and the greatest place for it, and the marks as they were.
  steps integer[]; lows integer[]; highs integer[]; saved text[];
  depth integer := 0;
  operand integer;
  reached integer;
  fits boolean;
  repeated text;
  met text;
begin
  loop
    operand := program[step][2];
    fits := true;
    case program[step][1]
      when 1 then
        reached := place;
        while reached < past and reached - place < program[step][4] and letters[reached] ~ plan[3 + operand] loop
          reached := reached + 1;
        end loop;
        fits := reached - place >= program[step][3];
        if reached - place > program[step][3] then
          depth := depth + 1;
          steps[depth] := step + 1; lows[depth] := place + program[step][3]; highs[depth] := reached - 1; saved[depth] := marks;
        end if;
        place := reached;
      when 2 then
        depth := depth + 1;
        steps[depth] := program[step][3]; lows[depth] := place; highs[depth] := place; saved[depth] := marks;
        step := operand - 1;
      when 3 then marks[operand] := place;
      when 4 then if place > marks[operand] then step := program[step][3] - 1; end if;
      when 5 then fits := case operand
        when 1 then place = 1 or (by_line and letters[place - 1] = chr(10))
        when 2 then place = past or (by_line and letters[place] = chr(10))
        when 3 then place = 1
        else place = past or (operand = 5 and place = past - 1 and letters[place] = chr(10))
      end;
      when 6 then
        repeated := rowgate.regex_text(letters, marks[operand], marks[operand + 1]);
        reached := place + length(repeated);
        met := rowgate.regex_text(letters, place, reached);
        fits := coalesce(met = repeated or (plan[2] ~ 'i[^c]*$' and lower(met) = lower(repeated)), false);
        place := reached;
      when 7 then step := operand - 1;
      else
        marks[2] := place;
        return marks;
    end case;
    step := step + 1;
    continue when fits;
    if depth = 0 then return null; end if;
    step := steps[depth]; place := highs[depth]; marks := saved[depth];
    if place > lows[depth] then highs[depth] := place - 1; else depth := depth - 1; end if;
  end loop;
end $$;

-- The marks of the first `most` matches, or of all if that is 0.
create or replace function rowgate.regex_matches(value text, plan text[], most integer) returns table (number integer, marks integer[])
language plpgsql immutable strict parallel safe as $$
declare
  letters constant text[] := string_to_array(value, null);
  program constant integer[] := plan[3];
  place integer := 1;
begin
  number := 0;
  while place <= cardinality(letters) + 1 and (most = 0 or number < most) loop
    -- Each search costs the length of the whole text, so a long one is searched once and then tried at every place.
    if place = 1 or cardinality(letters) < 2000 then place := regexp_instr(value, plan[1], place); end if;
    exit when place = 0;
    marks := rowgate.regex_attempt(letters, place, program, plan);
    place := greatest(marks[2], place + 1);
    continue when marks is null;
    number := number + 1;
    return next;
  end loop;
end $$;

create or replace function rowgate.regexp_substr(value text, plan text[], start integer, occurrence integer, part integer)
returns text language sql immutable strict parallel safe as $$
  select nullif(substr(rest, marks[2 * rowgate.at_least(part, 0) + 1], marks[2 * part + 2] - marks[2 * part + 1]), '')
  from substr(value, rowgate.at_least(start, 1)) as rest, rowgate.regex_matches(rest, plan, rowgate.at_least(occurrence, 1))
  where number = occurrence and part <= 9
$$;

create or replace function rowgate.regexp_instr(value text, plan text[], start integer, occurrence integer, ending integer, part integer)
returns integer language sql immutable strict parallel safe as $$
  select coalesce(start - 1 + max(marks[2 * rowgate.at_least(part, 0) + 1 + least(rowgate.at_least(ending, 0), 1)]), 0)
  from rowgate.regex_matches(substr(value, rowgate.at_least(start, 1)), plan, rowgate.at_least(occurrence, 1))
  where number = occurrence and part <= 9
$$;

create or replace function rowgate.regexp_count(value text, plan text[], start integer) returns integer
language sql immutable strict parallel safe as $$
  select count(*)::integer from rowgate.regex_matches(substr(value, rowgate.at_least(start, 1)), plan, 0)
$$;

create or replace function rowgate.regexp_replace(value text, plan text[], replacement text, start integer, occurrence integer)
returns text language plpgsql immutable parallel safe as $$
declare
  rest constant text := substr(value, rowgate.at_least(start, 1));
  letters constant text[] := string_to_array(rest, null);
  tokens constant text[] := array(select part[1] from regexp_matches(replacement, '\\[1-9\\]|[^\\]+|.', 'g') as part);
  pieces text[] := array[left(value, start - 1)];
  done integer := 1;
  found record;
  token text;
  mark integer;
begin
  if num_nulls(value, start, occurrence) > 0 then return null; end if;
  for found in select * from rowgate.regex_matches(rest, plan, rowgate.at_least(occurrence, 0)) where occurrence in (0, number) loop
    pieces := pieces || rowgate.regex_text(letters, done, found.marks[1]);
    foreach token in array tokens loop
      mark := 2 * substring(token from '^\\(\d)')::integer + 1;
      pieces := pieces || case when mark is not null then rowgate.regex_text(letters, found.marks[mark], found.marks[mark + 1])
        when token = '\\' then '\' else token end;
    end loop;
    done := found.marks[2];
  end loop;
  return nullif(array_to_string(pieces || substr(rest, done), ''), '');
end $$;
