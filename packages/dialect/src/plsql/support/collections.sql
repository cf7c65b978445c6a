-- A nested table or a varray is an array from 1. An associative array is an array of (key, value), sorted by key.
-- Arrays are the one thing that PL/pgSQL changes in place, so these functions find positions and the caller assigns.

create or replace function rowgate.list_count(list anyarray) returns integer
language plpgsql stable parallel safe as $$
begin
  if list is null then perform rowgate.raise_named(-6531, ''); end if;
  return cardinality(list);
end $$;

-- `most` is a varray's limit.
create or replace function rowgate.list_position(list anyarray, subscript numeric, most integer) returns integer
language plpgsql stable parallel safe as $$
begin
  if subscript::integer between 1 and cardinality(list) then return subscript; end if;
  perform rowgate.list_count(list);
  if subscript is null then perform rowgate.value_error('NULL index table key value', 0); end if;
  perform rowgate.raise_named(case when subscript < 1 or subscript > most then -6532 else -6533 end, '');
end $$;

create or replace function rowgate.list_element(list anyarray, subscript numeric, most integer) returns anyelement
language plpgsql stable parallel safe as $$
declare
  -- Apart from the subscripting, which does not look at the subscript of a null array.
  place constant integer := rowgate.list_position(list, subscript, most);
begin
  return list[place];
end $$;

-- The size after EXTEND or, with a negative change, TRIM.
create or replace function rowgate.list_size(list anyarray, change numeric, most integer) returns integer
language plpgsql stable parallel safe as $$
declare
  size constant integer := rowgate.list_count(list) + coalesce(change, 0);
begin
  if size < 0 then perform rowgate.raise_named(-6533, ''); end if;
  if size > most then perform rowgate.raise_named(-6532, ''); end if;
  return size;
end $$;

-- NEXT when `step` is 1, PRIOR when it is -1.
create or replace function rowgate.list_neighbour(list anyarray, subscript numeric, step integer) returns numeric
language plpgsql stable parallel safe as $$
declare
  size constant integer := rowgate.list_count(list);
  neighbour constant integer := case step when 1 then greatest(subscript + 1, 1) else least(subscript - 1, size) end;
begin
  return case when subscript is not null and neighbour between 1 and size then neighbour end;
end $$;

-- Where the key is or, negated, where it would go. Null for a null key.
create or replace function rowgate.map_search(map anyarray, wanted anycompatible) returns integer
language plpgsql stable parallel safe as $$
declare
  low integer := 1;
  high integer := coalesce(cardinality(map), 0);
  middle integer;
begin
  if wanted is null then return null; end if;
  -- Most arrays are filled in the order of their keys.
  if high = 0 or (map[high]).key < wanted then return -high - 1; end if;
  while low < high loop
    middle := (low + high) / 2;
    if (map[middle]).key < wanted then low := middle + 1; else high := middle; end if;
  end loop;
  return case when (map[low]).key = wanted then low else -low end;
end $$;

create or replace function rowgate.map_position(map anyarray, wanted anycompatible) returns integer
language plpgsql stable parallel safe as $$
begin
  if wanted is null then perform rowgate.value_error('NULL index table key value', 0); end if;
  return rowgate.map_search(map, wanted);
end $$;

create or replace function rowgate.map_entry(map anyarray, wanted anycompatible) returns anyelement
language plpgsql stable parallel safe as $$
declare
  place constant integer := rowgate.map_position(map, wanted);
begin
  if place < 0 then perform rowgate.raise_named(100, ''); end if;
  return map[place];
end $$;

create or replace function rowgate.map_neighbour(map anyarray, wanted anycompatible, step integer) returns anyelement
language plpgsql stable parallel safe as $$
declare
  place constant integer := rowgate.map_search(map, wanted);
begin
  return map[case when place > 0 then place + step when step = 1 then -place else -place - 1 end];
end $$;

-- DELETE(low, high)
create or replace function rowgate.map_without(map anyarray, low anycompatible, high anycompatible) returns anyarray
language plpgsql stable parallel safe as $$
declare
  first constant integer := abs(rowgate.map_search(map, low));
  last constant integer := rowgate.map_search(map, high);
  rest constant integer := case when last > 0 then last + 1 else -last end;
begin
  return case when first < rest then map[:first - 1] || map[rest:] else map end;
end $$;

-- A nested table with gaps is an array of (value, gone).

create or replace function rowgate.live_element(list anyarray, subscript numeric) returns anyelement
language plpgsql stable parallel safe as $$
declare
  place constant integer := rowgate.list_position(list, subscript, null);
begin
  if (list[place]).gone then perform rowgate.raise_named(100, ''); end if;
  return list[place];
end $$;

create or replace function rowgate.live_neighbour(list anyarray, subscript numeric, step integer) returns numeric
language plpgsql stable parallel safe as $$
begin
  loop
    subscript := rowgate.list_neighbour(list, subscript, step);
    if subscript is null or (list[subscript]).gone is not true then return subscript; end if;
  end loop;
end $$;

create or replace function rowgate.live_count(list anyarray) returns integer
language plpgsql stable parallel safe as $$
begin
  return rowgate.list_count(list) - (select count(*) from unnest(list) entry where entry.gone);
end $$;

-- Nested tables are equal when they hold the same elements in any order. A null element leaves that unknown.
create or replace function rowgate.same_elements(one anyarray, other anyarray) returns boolean
language sql immutable strict parallel safe as $$
  select case
    when cardinality(one) <> cardinality(other) then false
    when array_position(one || other, null) is null then cardinality(rowgate.multiset('EXCEPT', false, one, other)) = 0
  end
$$;

-- An associative array that is out of order has slots: a hash table of its positions, at most half full.

create or replace function rowgate.key_hash(key text) returns integer
language sql immutable parallel safe as $$ select hashtext(key collate "C") $$;

create or replace function rowgate.key_hash(key integer) returns integer
language sql immutable parallel safe as $$ select hashint4(key) $$;

create or replace function rowgate.hash_keys(map anyarray) returns integer[]
language plpgsql immutable parallel safe as $$
declare
  size constant integer := 2 ^ ceil(log(2, 4 * cardinality(map)));
  slots integer[] := array_fill(0, array[size]);
  slot integer;
begin
  for place in 1 .. cardinality(map) loop
    slot := (rowgate.key_hash((map[place]).key) & (size - 1)) + 1;
    while slots[slot] > 0 loop slot := slot % size + 1; end loop;
    slots[slot] := place;
  end loop;
  return slots;
end $$;

-- The key's position or, negated, the slot where that would go. Without slots, as `map_search`.
create or replace function rowgate.hashed_search(map anyarray, slots integer[], wanted anycompatible) returns integer
language plpgsql immutable parallel safe as $$
declare
  slot integer := (rowgate.key_hash(wanted) & (cardinality(slots) - 1)) + 1;
begin
  if slot is null then return rowgate.map_search(map, wanted); end if;
  while (map[slots[slot]]).key <> wanted loop slot := slot % cardinality(slots) + 1; end loop;
  return coalesce(nullif(slots[slot], 0), -slot);
end $$;

create or replace function rowgate.hashed_entry(map anyarray, slots integer[], wanted anycompatible) returns anyelement
language plpgsql stable parallel safe as $$
declare
  place constant integer := coalesce(rowgate.hashed_search(map, slots, wanted), rowgate.map_position(map, wanted));
begin
  if place < 0 then perform rowgate.raise_named(100, ''); end if;
  return map[place];
end $$;

create or replace function rowgate.sorted_map(map anyarray) returns anyarray
language sql immutable parallel safe as $$ select array(select entry from unnest(map) entry order by entry.key) $$;

create or replace function rowgate.joined_bytes(pieces bytea[]) returns bytea
language sql immutable parallel safe as $$ select coalesce(string_agg(piece, ''), '') from unnest(pieces) piece $$;
