create or replace function rowgate_code."block_97324e6d1f3513d6919c584fbe72f642_1_plain"(n$4 numeric) returns numeric language plpgsql as $body$
#variable_conflict use_variable
declare
  _error jsonb;
  result$5 numeric;
  factorial$9 numeric;
  n$10 numeric;
  case$11 numeric;
  unchecked$14 numeric;
begin
  <<body$8>> begin
    if (n$4 < 2) then
      case$11 := 1::numeric;
    else
      unchecked$14 := (n$4 - 1);
      n$10 := rowgate.quick_number(unchecked$14);
      factorial$9 := rowgate_code."block_97324e6d1f3513d6919c584fbe72f642_1_plain"(n$10);
      case$11 := (n$4 * factorial$9);
    end if;
    return case$11;
  end;
  return result$5;
end
$body$;

create or replace function rowgate_code."block_97324e6d1f3513d6919c584fbe72f642_1"(n$4 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb, out _result numeric) language plpgsql as $body$
#variable_conflict use_variable
declare
  result$5 numeric;
  caught$6 jsonb;
  factorial$9 numeric;
  n$10 numeric;
  case$11 numeric;
  unchecked$14 numeric;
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
        if (n$4 < 2) then
          case$11 := 1::numeric;
        else
          unchecked$14 := (n$4 - 1);
          n$10 := rowgate.quick_number(unchecked$14);
          factorial$9 := rowgate_code."block_97324e6d1f3513d6919c584fbe72f642_1_plain"(n$10);
          case$11 := (n$4 * factorial$9);
        end if;
        result$5 := case$11;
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

create or replace function rowgate_code."block_97324e6d1f3513d6919c584fbe72f642"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  factorial$12 numeric;
  n$13 numeric;
begin
  id$1 := $1;
  <<body$3>> begin
    n$13 := id$1;
    factorial$12 := rowgate_code."block_97324e6d1f3513d6919c584fbe72f642_1_plain"(n$13);
    result$2 := rowgate.quick_number_text(factorial$12);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_97324e6d1f3513d6919c584fbe72f642"($1::numeric);
