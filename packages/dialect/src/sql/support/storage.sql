-- What lets the catalog tell Oracle's types and column properties from PostgreSQL's, through renames and dumps.

do $$
begin
  if to_regtype('rowgate.raw') is null then
    create domain rowgate.raw as bytea;
    create domain rowgate.whole_timestamp as timestamp(0);
    create domain rowgate.json_text as text;
    create type rowgate.sdo_point_type as (x numeric, y numeric, z numeric);
    create type rowgate.sdo_geometry as (
      sdo_gtype numeric,
      sdo_srid numeric,
      sdo_point rowgate.sdo_point_type,
      sdo_elem_info numeric[],
      sdo_ordinates numeric[]
    );
  end if;
  if to_regclass('rowgate.definitions') is null then
    create table rowgate.definitions (
      schema text,
      name text,
      category text,
      format integer not null default 1,
      data json not null,
      primary key (schema, name, category)
    );
    grant select on rowgate.definitions to public;
  end if;
end $$;

-- Around a default, marks an identity that takes no values.
create or replace function rowgate.always(value anyelement) returns anyelement
language sql immutable parallel safe as $$ select value $$;

-- Around a default, marks that it replaces an explicit NULL too.
create or replace function rowgate.on_null(value anyelement) returns anyelement
language sql immutable parallel safe as $$ select value $$;

-- Around a check, marks that it is IS JSON.
create or replace function rowgate.json_column(valid boolean) returns boolean
language sql immutable parallel safe as $$ select valid $$;

-- Around a check, marks that it stands for a NOT NULL.
create or replace function rowgate.not_null(present boolean) returns boolean
language sql immutable parallel safe as $$ select present $$;

-- A number to compare with an integer column, whose index takes no numeric. One that no such column could equal
-- becomes the least or the greatest bigint.
create or replace function rowgate.integer_key(value numeric) returns bigint
language sql immutable parallel safe as $$
  select case
    when value > 9223372036854775807 then 9223372036854775807
    when value < -9223372036854775807 or value <> trunc(value) then -9223372036854775808
    else value
  end::bigint
$$;

-- Text to compare with a uuid column. What is not a uuid becomes one that no generator gives.
create or replace function rowgate.uuid_key(value text) returns uuid
language sql immutable parallel safe as $$
  select case when value !~* '^[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}$' then 'ffffffff-ffff-ffff-ffff-fffffffffffe' else value end::uuid
$$;

-- Stable, so that a value for a row that is never changed raises nothing.
create or replace function rowgate.within_length(value text, size integer, column_name text) returns text
language plpgsql stable strict parallel safe as $$
begin
  if length(value) <= size then return value; end if;
  raise exception using errcode = '22001', column = column_name,
    message = format('value too long for column "%s" (actual: %s, maximum: %s)', column_name, length(value), size);
end $$;
