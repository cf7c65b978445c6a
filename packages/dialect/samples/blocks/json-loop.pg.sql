create or replace function rowgate_code."block_ee1b91ebebd24e886d32964a104f7f03"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  caught$2 jsonb;
  b$6 rowgate_code.row_d16f47a75866c4e515c680ce;
  printed$10 text;
  aside$11 text[];
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  printed$10 := '';
  <<body$1>> begin
    <<attempt$3>> begin
      begin
        printed$10 := printed$10 || (E'\001j[');
        _statement := 'select';
        <<loop$5>> for b$6 in select q.c1, q.c2 from (select "books#4"."title" as "title", "books#4"."published" as "published"
from "shop"."books" "books#4"
order by "books#4"."id") q (c1, c2) loop
          _statement := null;
          if octet_length(printed$10) > 8000 then if rowgate.writes_json_clob() then aside$11 := array_append(aside$11, printed$10); printed$10 := ''; else printed$10 := rowgate.send_gathered(printed$10); end if; end if;
          printed$10 := printed$10 || (E'\001j{' || coalesce(E'\001j"title":' || to_json((b$6)."title")::text, ''));
          printed$10 := printed$10 || (coalesce(E'\001j"published":' || to_json(rowgate.format_datetime((b$6)."published", 'YYYY-MM-DD'::text, 'date', 6))::text, '') || E'\001j}');
          _statement := 'select';
        end loop;
        _statement := null;
        printed$10 := printed$10 || (E'\001j]');
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$3;
      end;
    end;
    caught$2 := _error; _error := null;
    if caught$2 is not null then
      printed$10 := printed$10 || (E'\001v' || coalesce(replace(coalesce((caught$2->>'text'), rowgate.error_message(0)), E'\001', E'\001e'), '') || E'\n');
    end if;
  end;
  if printed$10 <> '' or aside$11 is not null then printed$10 := rowgate.print_gathered(aside$11 || printed$10); aside$11 := null; end if;
end
$body$;

select rowgate_code."block_ee1b91ebebd24e886d32964a104f7f03"();
