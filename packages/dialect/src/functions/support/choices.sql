-- GREATEST and LEAST of two values: NULL if either is, and text in code point order.

create or replace function rowgate.greater(a anycompatible, b anycompatible) returns anycompatible
language sql immutable parallel safe as $$ select case when a >= b then a when a < b then b end $$;

create or replace function rowgate.lesser(a anycompatible, b anycompatible) returns anycompatible
language sql immutable parallel safe as $$ select case when a <= b then a when a > b then b end $$;

create or replace function rowgate.greater(a text, b text) returns text
language sql immutable parallel safe as $$ select case when a ~>=~ b then a when a ~<~ b then b end $$;

create or replace function rowgate.lesser(a text, b text) returns text
language sql immutable parallel safe as $$ select case when a ~<=~ b then a when a ~>~ b then b end $$;

-- NULLIF compares instants, whatever their zones.
create or replace function rowgate.zoned_nullif(a rowgate.zoned, b rowgate.zoned) returns rowgate.zoned
language sql immutable parallel safe as $$ select case when a.instant = b.instant then null else a end $$;
