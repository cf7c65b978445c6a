select rowgate.drop_routines('u98fa4766cd2d_', false);

create or replace function rowgate_code."u98fa4766cd2d_2da6082887 desk.lend"(p_book$1 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$2 jsonb;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$3>> begin
    begin
      perform rowgate.raise_error(6508, 'PL/SQL: could not find program unit being called: the body of DESK');
    exception when others then
      get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
      _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
      _statement := null; exit attempt$3;
    end;
    <<body$4>> begin
    end;
  end;
  caught$2 := _error; _error := null;
  _error := caught$2;
end
$body$;

create or replace function rowgate_code."u98fa4766cd2d_set_up"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
begin
end
$body$;

create or replace function rowgate_code."u98fa4766cd2d_state"(text) returns text stable language plpgsql as $body$
begin
  if rowgate.kept('U98FA4766CD2D_') is null then
    perform rowgate.keep('U98FA4766CD2D_', 'ready');
    perform rowgate_code."u98fa4766cd2d_set_up"();
  end if;
  return rowgate.kept($1);
end
$body$;

select rowgate.forget(name) from unnest(array['U98FA4766CD2D_']::text[]) name;

select rowgate.drop_stale_entries('u98fa4766cd2d_', array[]::text[]);

select rowgate.drop_routines('u98fa4766cd2d_', false);

create or replace function rowgate_code."u98fa4766cd2d_2da6082887 desk.lend"(p_book$1 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$2 jsonb;
  now$7 timestamptz;
  kept$8 numeric;
  done$9 boolean;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$3>> begin
    if rowgate.kept('U98FA4766CD2D_') is null then
      begin
        perform rowgate_code."u98fa4766cd2d_state"(null);
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
    end if;
    <<body$4>> begin
      begin
        _rows := 0;
        now$7 := clock_timestamp();
        _statement := 'insert';
        insert into "shop"."loans" as "loans#6" ("book_id", "lent")
values (p_book$1, date_trunc('second', now$7 at time zone 'UTC')); get diagnostics _rows = row_count;
        _statement := null;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      begin
        kept$8 := (rowgate.kept('U98FA4766CD2D_ G_LENT')::numeric + 1)::integer::numeric;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      done$9 := rowgate.quick_keep('U98FA4766CD2D_ G_LENT', kept$8::text) is null;
    end;
  end;
  caught$2 := _error; _error := null;
  _error := caught$2;
end
$body$;

create or replace function rowgate_code."u98fa4766cd2d_set_up"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  done$1 boolean;
begin
  done$1 := rowgate.quick_keep('U98FA4766CD2D_ G_LENT', (0::numeric)::numeric::text) is null;
end
$body$;

create or replace function rowgate_code."u98fa4766cd2d_state"(text) returns text stable language plpgsql as $body$
begin
  if rowgate.kept('U98FA4766CD2D_') is null then
    perform rowgate.keep('U98FA4766CD2D_', 'ready');
    perform rowgate_code."u98fa4766cd2d_set_up"();
  end if;
  return rowgate.kept($1);
end
$body$;

select rowgate.forget(name) from unnest(array['U98FA4766CD2D_', 'U98FA4766CD2D_ G_LENT']::text[]) name;

select rowgate.drop_stale_entries('u98fa4766cd2d_', array[]::text[]);
