-- Levenshtein's distance, a row at a time.
create or replace function rowgate.edit_distance(a text, b text) returns integer
language plpgsql immutable parallel safe as $$
declare
  letters text[] := string_to_array(b, null);
  costs integer[] := array(select generate_series(1, length(b)));
  letter text;
  done integer := 0;
  diagonal integer;
  latest integer;
begin
  if a is null or b is null then return -1; end if;
  foreach letter in array string_to_array(a, null) loop
    diagonal := done;
    done := done + 1;
    latest := done;
    for i in 1 .. cardinality(letters) loop
      latest := least(latest + 1, costs[i] + 1, diagonal + (letters[i] <> letter)::integer);
      diagonal := costs[i];
      costs[i] := latest;
    end loop;
  end loop;
  return latest;
end $$;

create or replace function rowgate.edit_similarity(a text, b text) returns integer
language sql immutable parallel safe as $$
  select case
    when a is null or b is null then 100 * (a is not distinct from b)::integer
    else 100 - 100 * rowgate.edit_distance(a, b) / greatest(length(a), length(b))
  end
$$;

-- Jaro's share of letters that the two have near the same place, raised for up to four letters that both start with.
create or replace function rowgate.jaro_winkler(a text, b text) returns numeric
language plpgsql immutable parallel safe as $$
declare
  one constant text[] := string_to_array(a, null);
  other constant text[] := string_to_array(b, null);
  reach constant integer := greatest(greatest(length(a), length(b)) / 2 - 1, 0);
  places integer[] := '{}';
  swapped integer;
  prefix integer := 0;
  jaro numeric;
begin
  if a is null or b is null then return 0; end if;
  for i in 1 .. cardinality(one) loop
    for j in greatest(i - reach, 1) .. least(i + reach, cardinality(other)) loop
      continue when one[i] <> other[j] or j = any(places);
      places := places || j;
      exit;
    end loop;
  end loop;
  if places = '{}' then return 0; end if;
  select count(*) / 2 into swapped from unnest(places, array(select unnest(places) order by 1)) p (met, sorted) where other[met] <> other[sorted];
  jaro := cardinality(places);
  jaro := (jaro / length(a) + jaro / length(b) + (jaro - swapped) / jaro) / 3;
  while prefix < 4 and one[prefix + 1] = other[prefix + 1] loop prefix := prefix + 1; end loop;
  return jaro + prefix * 0.1 * (1 - jaro);
end $$;
