create or replace function rowgate_code."block_2bc88f11e800dd01788a0d121fa04603"(numeric, text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  text$2 text;
  result$3 text;
  caught$5 jsonb;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  id$1 := $1;
  text$2 := $2;
  <<body$4>> begin
    <<attempt$6>> begin
      begin
        _rows := 0;
        _statement := 'update';
        update "shop"."books" as "books#7"
set "stock" = 0::numeric
where ("books#7"."id" = id$1); get diagnostics _rows = row_count;
        _statement := null;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$6;
      end;
      begin
        _rows := 0;
        _statement := 'insert';
        insert into "shop"."authors" as "authors#9" ("id", "name")
values (id$1, rowgate.within_length(text$2, 80, 'NAME')); get diagnostics _rows = row_count;
        _statement := null;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$6;
      end;
    end;
    caught$5 := _error; _error := null;
    if caught$5->>'code' = '-1' then
      result$3 := 'taken'::text;
    elsif caught$5 is not null then
      perform rowgate.raise_again(caught$5);
    end if;
  end;
  _out1 := result$3;
end
$body$;

select rowgate_code."block_2bc88f11e800dd01788a0d121fa04603"($1::numeric, $2::text);
