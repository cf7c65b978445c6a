create or replace function rowgate_code."block_0a64ce65c3bda0ce2f5a0cc4ba2e72b6"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  l_title$4 text;
  caught$5 jsonb;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
  _row record;
begin
  id$1 := $1;
  <<body$3>> begin
    l_title$4 := null;
    <<attempt$6>> begin
      begin
        _rows := 0;
        _statement := 'select';
        select * from (select "books#7"."title" as "title"
from "shop"."books" "books#7"
where ("books#7"."id" = id$1)) q (c1) into strict _row;
        _statement := null;
        _rows := 1;
        l_title$4 := rowgate.quick_length(_row.c1, 80);
        result$2 := l_title$4;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$6;
      end;
    end;
    caught$5 := _error; _error := null;
    if caught$5->>'code' = '100' then
      result$2 := 'none'::text;
    elsif caught$5 is not null then
      perform rowgate.raise_again(caught$5);
    end if;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_0a64ce65c3bda0ce2f5a0cc4ba2e72b6"($1::numeric);
