-- Without sure-steps

create or replace function rowgate_code."block_5963359fd8c661abc2f7b6321f5ba553"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  caught$4 jsonb;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
  _choice1 integer;
begin
  text$1 := $1;
  <<body$3>> begin
    <<attempt$5>> begin
      begin
        if (text$1 is null) then
          _choice1 := 1;
        else
          _choice1 := 0;
        end if;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$5;
      end;
      if _choice1 = 1 then
        begin
          _rows := 0;
          _statement := 'delete';
          delete from "shop"."loans" as "loans#6"; get diagnostics _rows = row_count;
          _statement := null;
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$5;
        end;
      end if;
      begin
        result$2 := 'Done'::text;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$5;
      end;
    end;
    caught$4 := _error; _error := null;
    if caught$4 is not null then
    end if;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_5963359fd8c661abc2f7b6321f5ba553"($1::text);

-- With it

create or replace function rowgate_code."block_2145808ede61db06ce44a548eb2abed3"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  caught$4 jsonb;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  text$1 := $1;
  <<body$3>> begin
    <<attempt$5>> begin
      if (text$1 is null) then
        begin
          _rows := 0;
          _statement := 'delete';
          delete from "shop"."loans" as "loans#6"; get diagnostics _rows = row_count;
          _statement := null;
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$5;
        end;
      end if;
      result$2 := 'Done'::text;
    end;
    caught$4 := _error; _error := null;
    if caught$4 is not null then
    end if;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_2145808ede61db06ce44a548eb2abed3"($1::text);
