-- Twins of support functions, for improve/rules. Each is one expression, which PostgreSQL writes out in place of the
-- call: it gives the usual case at once, and leaves the others to the function that it stands for.

create or replace function rowgate.quick_number(value numeric) returns numeric
language sql immutable parallel safe as $$
  select case when scale(value) = 0 and abs(value) < 1e38 then value else rowgate.as_number(value) end
$$;

create or replace function rowgate.quick_number_text(value numeric) returns text
language sql immutable parallel safe as $$
  select case when scale(value) = 0 and abs(value) < 1e38 then value::text else rowgate.plsql_number_text(value) end
$$;

create or replace function rowgate.quick_precision(value numeric, digits integer, decimals integer) returns numeric
language sql stable parallel safe as $$
  select case when scale(value) <= decimals and abs(value) < 10::numeric ^ (digits - decimals) then trim_scale(value)
    else rowgate.within_precision(value, digits, decimals) end
$$;

create or replace function rowgate.quick_length(value text, most integer) returns text
language sql stable parallel safe as $$
  select case when octet_length(value) <= most then value else rowgate.within_length(value, most) end
$$;

create or replace function rowgate.quick_length(value bytea, most integer) returns bytea
language sql stable parallel safe as $$
  select case when octet_length(value) <= most then value else rowgate.within_length(value, most) end
$$;

create or replace function rowgate.quick_not_null(value anyelement) returns anyelement
language sql stable parallel safe as $$ select coalesce(value, rowgate.not_null(value)) $$;

create or replace function rowgate.quick_list_count(list anyarray) returns integer
language sql stable parallel safe as $$ select coalesce(cardinality(list), rowgate.list_count(list)) $$;

create or replace function rowgate.quick_list_size(list anyarray, change numeric, most integer) returns integer
language sql stable parallel safe as $$
  select case when change = 1 and most is null and list is not null then cardinality(list) + 1
    else rowgate.list_size(list, change, most) end
$$;

create or replace function rowgate.quick_list_position(list anyarray, subscript numeric, most integer) returns integer
language sql stable parallel safe as $$
  select case when subscript::integer between 1 and cardinality(list) then subscript::integer
    else rowgate.list_position(list, subscript, most) end
$$;

create or replace function rowgate.quick_list_element(list anyarray, subscript numeric, most integer) returns anyelement
language sql stable parallel safe as $$
  select case when subscript::integer between 1 and cardinality(list) then list[subscript::integer]
    else rowgate.list_element(list, subscript, most) end
$$;

-- Where the keys run from 1, a key is its own position.
create or replace function rowgate.quick_map_entry(map anyarray, wanted integer) returns anyelement
language sql stable parallel safe as $$
  select case when (map[wanted]).key = wanted then map[wanted] else rowgate.map_entry(map, wanted) end
$$;

create or replace function rowgate.quick_map_entry(map anyarray, wanted text) returns anyelement
language sql stable parallel safe as $$ select rowgate.map_entry(map, wanted) $$;

create or replace function rowgate.quick_opened(source rowgate.cursor) returns rowgate.cursor
language sql stable as $$ select case when source.portal is not null then source else rowgate.opened(source) end $$;

-- A setting that has a value is in the list of keys already.
create or replace function rowgate.quick_keep(name text, value text) returns boolean
language sql as $$
  select case when rowgate.kept(name) is null then rowgate.keep_as(md5(name), value) is null
    else set_config('rowgate.kept_' || md5(name), coalesce(value, ''), true) is null end
$$;
