select rowgate.drop_routines('u0153a79c3dbe_', false);

create or replace function rowgate_code."u0153a79c3dbe_236e54d0db gross"(p_net$1 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb, out _result numeric) language plpgsql as $body$
#variable_conflict use_variable
declare
  result$2 numeric;
  caught$3 jsonb;
  unchecked$6 numeric;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$4>> begin
    begin
      <<body$5>> begin
        unchecked$6 := round((p_net$1 * 1.2::numeric), 2);
        result$2 := rowgate.quick_number(unchecked$6);
        exit body$5;
      end;
    exception when others then
      get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
      _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
      _statement := null; exit attempt$4;
    end;
  end;
  caught$3 := _error; _error := null;
  _error := caught$3;
  _result := result$2;
end
$body$;

select rowgate.replace_entry('"shop"."gross"(numeric)', 'create or replace function "shop"."gross"(numeric) returns numeric stable language plpgsql as $body$-- u0153a79c3dbe_
declare
  _call record := rowgate_code."u0153a79c3dbe_236e54d0db gross"($1, null, null, null);
begin
  if _call._step is not null then perform rowgate.raise_again(rowgate.refused_step(_call._step, false)); end if;
  if _call._error->>''code'' = ''100'' then return null; end if;
  if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
  return _call._result;
end
$body$');

select rowgate.replace_entry('"shop"."!gross"(numeric)', 'create or replace function "shop"."!gross"(numeric) returns numeric immutable language plpgsql as $body$-- u0153a79c3dbe_
declare
  _call record := rowgate_code."u0153a79c3dbe_236e54d0db gross"($1, null, null, null);
begin
  if _call._step is not null then perform rowgate.raise_again(rowgate.refused_step(_call._step, false)); end if;
  if _call._error->>''code'' = ''100'' then return null; end if;
  if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
  return _call._result;
end
$body$');

select rowgate.drop_stale_entries('u0153a79c3dbe_', array['"shop"."gross"(numeric)', '"shop"."!gross"(numeric)']::text[]);
