create or replace function rowgate_code."block_de69546f1a307558ef02f4a50c9cb680"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  caught$2 jsonb;
  b$6 rowgate_code.row_d16f47a75866c4e515c680ce;
  cursor$7 rowgate.cursor;
  portal$8 refcursor;
  fetched$9 rowgate.cursor;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
  _row record;
begin
  <<body$1>> begin
    <<attempt$3>> begin
      begin
        perform rowgate.write_json(null::text, '[', true);
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      begin
        if cursor$7.portal is not null then cursor$7 := rowgate.close_cursor(cursor$7); end if;
        _statement := 'select';
        portal$8 := rowgate.new_portal(); open portal$8 no scroll for select array[q.c1::text, q.c2::text] from (select "books#4"."title" as "title", "books#4"."published" as "published"
from "shop"."books" "books#4"
order by "books#4"."id") q (c1, c2);
        _statement := null;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      begin
        cursor$7 := row(portal$8::text, array['TITLE', 'PUBLISHED']::text[], array['string', 'date']::text[], 0, null, null)::rowgate.cursor;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
      <<loop$5>> loop
        begin
          _statement := 'select';
          fetched$9 := rowgate.fetch_row(cursor$7);
          _statement := null;
          cursor$7 := fetched$9;
          exit loop$5 when not (cursor$7).found;
          b$6 := row((cursor$7).cells[1]::text, (cursor$7).cells[2]::timestamp)::rowgate_code.row_d16f47a75866c4e515c680ce;
          perform rowgate.write_json(null::text, '{', true);
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$3;
        end;
        begin
          perform rowgate.write_json('title'::text, to_json((b$6)."title")::text, false::boolean);
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$3;
        end;
        begin
          perform rowgate.write_json('published'::text, to_json(rowgate.format_datetime((b$6)."published", 'YYYY-MM-DD'::text, 'date', 6))::text, false::boolean);
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$3;
        end;
        begin
          perform rowgate.write_json_fragment('}');
        exception when others then
          get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
          _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
          _statement := null; exit attempt$3;
        end;
      end loop;
      begin
        cursor$7 := rowgate.close_cursor(cursor$7);
        perform rowgate.write_json_fragment(']');
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
    end;
    caught$2 := _error; _error := null;
    if caught$2 is not null then
      perform rowgate.print_value(concat(coalesce((caught$2->>'text'), rowgate.error_message(0)), chr(10)));
    end if;
  end;
end
$body$;

select rowgate_code."block_de69546f1a307558ef02f4a50c9cb680"();
