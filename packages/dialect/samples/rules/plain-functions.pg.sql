-- Without plain-functions

create or replace function rowgate_code."block_9bfe9f3ec540c70b7115a1ae6539f20c_1"(n$4 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb, out _result numeric) language plpgsql as $body$
#variable_conflict use_variable
declare
  result$5 numeric;
  caught$6 jsonb;
  unchecked$11 numeric;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$7>> begin
    begin
      <<body$8>> begin
        unchecked$11 := (2::numeric * n$4);
        result$5 := rowgate.quick_number(unchecked$11);
        exit body$8;
      end;
    exception when others then
      get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
      _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
      _statement := null; exit attempt$7;
    end;
  end;
  caught$6 := _error; _error := null;
  _error := caught$6;
  _result := result$5;
end
$body$;

create or replace function rowgate_code."block_9bfe9f3ec540c70b7115a1ae6539f20c"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  twice$9 numeric;
  n$10 numeric;
  _call record;
begin
  id$1 := $1;
  <<body$3>> begin
    n$10 := id$1;
    _call := rowgate_code."block_9bfe9f3ec540c70b7115a1ae6539f20c_1"(n$10, _handling, _rows, null);
    _rows := _call._rows;
    if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
    twice$9 := _call._result;
    result$2 := rowgate.quick_number_text(twice$9);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_9bfe9f3ec540c70b7115a1ae6539f20c"($1::numeric);

-- With it

create or replace function rowgate_code."block_7bbb048e29c8ec801db98f81fb5d7b52_1_plain"(n$4 numeric) returns numeric language plpgsql as $body$
#variable_conflict use_variable
declare
  _error jsonb;
  result$5 numeric;
  unchecked$11 numeric;
begin
  <<body$8>> begin
    unchecked$11 := (2::numeric * n$4);
    return rowgate.quick_number(unchecked$11);
  end;
  return result$5;
end
$body$;

create or replace function rowgate_code."block_7bbb048e29c8ec801db98f81fb5d7b52_1"(n$4 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb, out _result numeric) language plpgsql as $body$
#variable_conflict use_variable
declare
  result$5 numeric;
  caught$6 jsonb;
  unchecked$11 numeric;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$7>> begin
    begin
      <<body$8>> begin
        unchecked$11 := (2::numeric * n$4);
        result$5 := rowgate.quick_number(unchecked$11);
        exit body$8;
      end;
    exception when others then
      get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
      _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
      _statement := null; exit attempt$7;
    end;
  end;
  caught$6 := _error; _error := null;
  _error := caught$6;
  _result := result$5;
end
$body$;

create or replace function rowgate_code."block_7bbb048e29c8ec801db98f81fb5d7b52"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  twice$9 numeric;
  n$10 numeric;
begin
  id$1 := $1;
  <<body$3>> begin
    n$10 := id$1;
    twice$9 := rowgate_code."block_7bbb048e29c8ec801db98f81fb5d7b52_1_plain"(n$10);
    result$2 := rowgate.quick_number_text(twice$9);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_7bbb048e29c8ec801db98f81fb5d7b52"($1::numeric);
