create or replace function rowgate_code."block_8dfaec5e570223929a0f425cdf98f6e0_1"(n$4 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb, out _result numeric) language plpgsql as $body$
#variable_conflict use_variable
declare
  result$5 numeric;
  caught$6 jsonb;
  factorial$9 numeric;
  n$10 numeric;
  case$11 numeric;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
  _choice1 integer;
  _resume integer := 0;
  _row record;
  _call record;
begin
  if _state is not null then
    _resume := _state[1]; _rows := _state[2]; _choice1 := _state[3]; result$5 := _state[4]; caught$6 := _state[5]; factorial$9 := _state[6]; n$10 := _state[7]; case$11 := _state[8];
    _state := _state[9:];
  end if;
  <<suspend>> begin
    if _resume = 0 or _resume between 1 and 1 then
      <<attempt$7>> begin
        if _resume = 0 or _resume between 1 and 1 then
          <<body$8>> begin
            if _resume = 0 or _resume between 1 and 1 then
              if _resume = 0 then
                begin
                  if (n$4 < 2) then
                    _choice1 := 1;
                  else
                    _choice1 := 0;
                  end if;
                exception when others then
                  get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
                  _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
                  _statement := null; exit attempt$7;
                end;
              end if;
              if _resume = 0 or _resume between 1 and 1 then
                if _choice1 = 1 then
                  begin
                    case$11 := 1::numeric;
                  exception when others then
                    get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
                    _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
                    _statement := null; exit attempt$7;
                  end;
                else
                  if _resume = 0 then
                    begin
                      n$10 := rowgate.as_number((n$4 - 1));
                    exception when others then
                      get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
                      _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
                      _statement := null; exit attempt$7;
                    end;
                  end if;
                  if _resume = 0 or _resume between 1 and 1 then
                    _call := rowgate_code."block_8dfaec5e570223929a0f425cdf98f6e0_1"(n$10, _handling, _rows, _state);
                    _rows := _call._rows;
                    if _call._step is not null then _resume := 1; _step := _call._step; _state := _call._state; exit suspend; end if;
                    _resume := 0; _state := null;
                    if _call._error is not null then _error := _call._error; exit attempt$7; end if;
                    factorial$9 := _call._result;
                  end if;
                  if _resume = 0 then
                    begin
                      case$11 := (n$4 * factorial$9);
                    exception when others then
                      get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
                      _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
                      _statement := null; exit attempt$7;
                    end;
                  end if;
                end if;
              end if;
            end if;
            if _resume = 0 then
              begin
                result$5 := case$11;
                exit body$8;
                perform rowgate.raise_named(-6503, '');
              exception when others then
                get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
                _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
                _statement := null; exit attempt$7;
              end;
            end if;
          end;
        end if;
      end;
    end if;
    if _resume = 0 then
      caught$6 := _error; _error := null;
      _error := caught$6;
    end if;
  end;
  if _step is not null then _state := array[_resume::text, _rows::text, _choice1::text, result$5::text, caught$6::text, factorial$9::text, n$10::text, case$11::text] || _state; end if;
  _result := result$5;
end
$body$;

create or replace function rowgate_code."block_8dfaec5e570223929a0f425cdf98f6e0"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  factorial$12 numeric;
  n$13 numeric;
  _row record;
  _call record;
begin
  id$1 := $1;
  <<body$3>> begin
    n$13 := id$1;
    _call := rowgate_code."block_8dfaec5e570223929a0f425cdf98f6e0_1"(n$13, _handling, _rows, null);
    _rows := _call._rows;
    if _call._step is not null then perform rowgate.raise_again(rowgate.refused_step(_call._step, false)); end if;
    if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
    factorial$12 := _call._result;
    result$2 := rowgate.plsql_number_text(factorial$12);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_8dfaec5e570223929a0f425cdf98f6e0"($1::numeric);
