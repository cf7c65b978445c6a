-- Without query-loops

create or replace function rowgate_code."block_c58371cb8b8361b4b4aeecf9ccbf4d44"(out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  result$1 text;
  b$5 rowgate_code.row_0c41d4202c83527f8f3ac5ed;
  cursor$6 rowgate.cursor;
  portal$7 refcursor;
  fetched$8 rowgate.cursor;
begin
  <<body$2>> begin
    if cursor$6.portal is not null then cursor$6 := rowgate.close_cursor(cursor$6); end if;
    portal$7 := rowgate.new_portal(); open portal$7 no scroll for select array[q.c1::text, q.c2::text] from (select "books#3"."title" as "title", "books#3"."stock" as "stock"
from "shop"."books" "books#3"
order by "books#3"."id") q (c1, c2);
    cursor$6 := row(portal$7::text, array['TITLE', 'STOCK']::text[], array['string', 'number']::text[], 0, null, null)::rowgate.cursor;
    <<loop$4>> loop
      fetched$8 := rowgate.fetch_row(cursor$6);
      cursor$6 := fetched$8;
      exit loop$4 when not (cursor$6).found;
      b$5 := row((cursor$6).cells[1]::text, (cursor$6).cells[2]::numeric)::rowgate_code.row_0c41d4202c83527f8f3ac5ed;
      continue loop$4 when ((b$5)."stock" = 0);
      result$1 := (b$5)."title";
    end loop;
    cursor$6 := rowgate.close_cursor(cursor$6);
  end;
  _out1 := result$1;
end
$body$;

select rowgate_code."block_c58371cb8b8361b4b4aeecf9ccbf4d44"();

-- With it

create or replace function rowgate_code."block_afd85bc79847fab1ebe16dded3bb9992"(out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  result$1 text;
  b$5 rowgate_code.row_0c41d4202c83527f8f3ac5ed;
begin
  <<body$2>> begin
    <<loop$4>> for b$5 in select q.c1, q.c2 from (select "books#3"."title" as "title", "books#3"."stock" as "stock"
from "shop"."books" "books#3"
order by "books#3"."id") q (c1, c2) loop
      <<turn$9>> begin
        exit turn$9 when ((b$5)."stock" = 0);
        result$1 := (b$5)."title";
      end;
    end loop;
  end;
  _out1 := result$1;
end
$body$;

select rowgate_code."block_afd85bc79847fab1ebe16dded3bb9992"();
