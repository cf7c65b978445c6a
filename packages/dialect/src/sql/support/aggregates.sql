-- What PostgreSQL's aggregates and window functions lack is worked out from the array of a group's values.

-- The first of each value, without NULL.
create or replace function rowgate.distinct_values(items anyarray) returns anyarray
language sql immutable parallel safe as $$
  select array(select item from unnest(items) with ordinality u(item, place) where item is not null group by item order by min(place))
$$;

-- KEEP: the values whose sort key is the first one.
create or replace function rowgate.leading_values(items anyarray, keys text[]) returns anyarray
language sql immutable parallel safe as $$
  select array(select item from unnest(items, keys) u(item, key) where key = keys[1] and item is not null)
$$;

create or replace function rowgate.sum_of(items numeric[]) returns numeric
language sql immutable parallel safe as $$ select sum(item) from unnest(items) item $$;

create or replace function rowgate.mean_of(items numeric[]) returns numeric
language sql immutable parallel safe as $$ select rowgate.divide(sum(item), count(item)) from unnest(items) item $$;

-- PERCENTILE_CONT in exact arithmetic, where PostgreSQL's works in binary floating point.
create or replace function rowgate.percentile(items numeric[], fraction numeric, descending boolean) returns numeric
language plpgsql immutable strict parallel safe as $$
declare
  sorted constant numeric[] := array(select item from unnest(items) item where item is not null order by 1);
  place constant numeric := 1 + case when descending then 1 - fraction else fraction end * (cardinality(sorted) - 1);
begin
  if fraction not between 0 and 1 then
    perform rowgate.raise_error(30493, 'The percentile value should be a number between 0 and 1.');
  end if;
  return rowgate.as_number(sorted[floor(place)] + (place - floor(place)) * (sorted[ceil(place)] - sorted[floor(place)]));
end $$;

-- PERCENTILE_DISC over a window, whose values arrive sorted and without NULL.
create or replace function rowgate.discrete_percentile(items anyarray, fraction numeric) returns anyelement
language sql immutable parallel safe as $$ select items[greatest(1, ceil(fraction * cardinality(items)))] $$;

create or replace function rowgate.nth_from_last(items anyarray, place integer) returns anyelement
language sql immutable parallel safe as $$ select items[cardinality(items) + 1 - place] $$;

-- FIRST_VALUE and LAST_VALUE with IGNORE NULLS: an aggregate with a strict step passes over NULL.
create or replace function rowgate.earlier(kept anyelement, next anyelement) returns anyelement
language sql immutable strict parallel safe as $$ select kept $$;

create or replace function rowgate.later(kept anyelement, next anyelement) returns anyelement
language sql immutable strict parallel safe as $$ select next $$;

create or replace aggregate rowgate.first_known(anyelement) (sfunc = rowgate.earlier, stype = anyelement);
create or replace aggregate rowgate.last_known(anyelement) (sfunc = rowgate.later, stype = anyelement);

-- Whether a row of CONNECT BY without NOCYCLE may go on.
create or replace function rowgate.no_loop(loops boolean) returns boolean
language sql stable parallel safe as $$
  select case when loops then rowgate.fail(1436, 'CONNECT BY loop in user data', false) else true end
$$;

-- MULTISET UNION, INTERSECT and EXCEPT. The nth copy of an element in one list pairs with the nth in the other.
create or replace function rowgate.multiset(operation text, only_distinct boolean, one anyarray, other anyarray) returns anyarray
language plpgsql immutable strict parallel safe as $$
begin
  if operation = 'UNION' and not only_distinct then return one || other; end if;
  if operation = 'UNION' then return rowgate.multiset('INTERSECT', true, one || other, one || other); end if;
  return array(
    with firsts as (
      select place, row_number() over (partition by one[place] order by place) as copy from generate_subscripts(one, 1) place
    ), counts as (
      select array[other[place]] as item, count(*) as copies from generate_subscripts(other, 1) place group by 1
    )
    select one[place] from firsts left join counts on item = array[one[place]]
    where (copy <= coalesce(copies, 0)) = (operation = 'INTERSECT') and (copy = 1 or not only_distinct)
    order by place
  );
end $$;

create or replace function rowgate.distinct_elements(items anyarray) returns anyarray
language sql immutable parallel safe as $$ select rowgate.multiset('INTERSECT', true, items, items) $$;
