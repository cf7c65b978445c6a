-- Without package-state

select rowgate.drop_routines('ufdda7c63746a_', false);

create or replace function rowgate_code."ufdda7c63746a_set_up"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  done$1 boolean;
begin
  done$1 := rowgate.keep('UFDDA7C63746A_ TOTAL', (0::numeric)::numeric::text) is null;
end
$body$;

create or replace function rowgate_code."ufdda7c63746a_state"(text) returns text stable language plpgsql as $body$
begin
  if rowgate.kept('UFDDA7C63746A_') is null then
    perform rowgate.keep('UFDDA7C63746A_', 'ready');
    perform rowgate_code."ufdda7c63746a_set_up"();
  end if;
  return rowgate.kept($1);
end
$body$;

select rowgate.forget(name) from unnest(array['UFDDA7C63746A_', 'UFDDA7C63746A_ TOTAL']::text[]) name;

select rowgate.drop_stale_entries('ufdda7c63746a_', array[]::text[]);

select rowgate.drop_routines('u611d541afd7d_', false);

create or replace function rowgate_code."u611d541afd7d_5c2387982b add_to_tally"(p_amount$1 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$2 jsonb;
  done$5 boolean;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$3>> begin
    <<body$4>> begin
      begin
        perform rowgate_code."ufdda7c63746a_state"(null);
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      begin
        perform rowgate_code."ufdda7c63746a_state"(null);
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      begin
        done$5 := rowgate.keep('UFDDA7C63746A_ TOTAL', (rowgate.as_number((rowgate.kept('UFDDA7C63746A_ TOTAL')::numeric + p_amount$1)))::numeric::text) is null;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
    end;
  end;
  caught$2 := _error; _error := null;
  _error := caught$2;
end
$body$;

select rowgate.drop_stale_entries('u611d541afd7d_', array[]::text[]);

-- With it

select rowgate.drop_routines('ufdda7c63746a_', false);

create or replace function rowgate_code."ufdda7c63746a_set_up"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  done$1 boolean;
begin
  done$1 := rowgate.quick_keep('UFDDA7C63746A_ TOTAL', (0::numeric)::numeric::text) is null;
end
$body$;

create or replace function rowgate_code."ufdda7c63746a_state"(text) returns text stable language plpgsql as $body$
begin
  if rowgate.kept('UFDDA7C63746A_') is null then
    perform rowgate.keep('UFDDA7C63746A_', 'ready');
    perform rowgate_code."ufdda7c63746a_set_up"();
  end if;
  return rowgate.kept($1);
end
$body$;

select rowgate.forget(name) from unnest(array['UFDDA7C63746A_', 'UFDDA7C63746A_ TOTAL']::text[]) name;

select rowgate.drop_stale_entries('ufdda7c63746a_', array[]::text[]);

select rowgate.drop_routines('u611d541afd7d_', false);

create or replace function rowgate_code."u611d541afd7d_5c2387982b add_to_tally"(p_amount$1 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$2 jsonb;
  kept$5 numeric;
  unchecked$6 numeric;
  done$7 boolean;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$3>> begin
    <<body$4>> begin
      if rowgate.kept('UFDDA7C63746A_') is null then
        begin
          perform rowgate_code."ufdda7c63746a_state"(null);
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$3;
        end;
      end if;
      if rowgate.kept('UFDDA7C63746A_') is null then
        begin
          perform rowgate_code."ufdda7c63746a_state"(null);
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$3;
        end;
      end if;
      begin
        unchecked$6 := (rowgate.kept('UFDDA7C63746A_ TOTAL')::numeric + p_amount$1);
        kept$5 := rowgate.quick_number(unchecked$6);
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      done$7 := rowgate.quick_keep('UFDDA7C63746A_ TOTAL', kept$5::text) is null;
    end;
  end;
  caught$2 := _error; _error := null;
  _error := caught$2;
end
$body$;

select rowgate.drop_stale_entries('u611d541afd7d_', array[]::text[]);
