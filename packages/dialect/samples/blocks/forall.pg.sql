create or replace function rowgate_code."block_e56bd6e2188283ebab05ca3731a77997"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  l_ids$2 numeric[];
  now$4 timestamptz;
  collected$5 numeric[];
  bulk_rowcount$7 rowgate_code.row_0809aa3ec6c98221163d35d7[];
  bulk_exceptions$8 rowgate_code.row_0d139a46f29f714fb40ffcb3[];
  total$9 numeric;
  high$11 integer;
  _row record;
begin
  <<body$1>> begin
    l_ids$2 := null;
    now$4 := clock_timestamp();
    collected$5 := '{}';
    _rows := 0;
    <<rows$6>> for _row in select * from (select "loans#3"."book_id" as "book_id"
from "shop"."loans" "loans#3"
where ("loans#3"."due" < date_trunc('second', now$4 at time zone 'UTC'))) q (c1) loop
      _rows := _rows + 1;
      collected$5[cardinality(collected$5) + 1] := _row.c1;
    end loop;
    l_ids$2 := collected$5;
    total$9 := 0; _rows := 0; bulk_rowcount$7 := '{}'; bulk_exceptions$8 := '{}';
    high$11 := rowgate.quick_list_count(l_ids$2)::numeric::integer;
    <<loop$12>> for i_integer$14 in 1 .. coalesce(high$11, -2147483647) loop
      if not (coalesce(round(i_integer$14::numeric) between 1 and cardinality(l_ids$2), false)) then
        perform rowgate.raise_error(22160, 'element at index [' || i_integer$14::numeric || '] does not exist');
      end if;
      update "shop"."books" as "books#13"
set "stock" = ("books#13"."stock" - 1)
where ("books#13"."id" = rowgate.list_element(l_ids$2::numeric[], i_integer$14::numeric, null)); get diagnostics _rows = row_count;
      bulk_rowcount$7 := array_append(bulk_rowcount$7, row(i_integer$14::numeric, _rows)::rowgate_code.row_0809aa3ec6c98221163d35d7);
      total$9 := total$9 + _rows; _rows := total$9;
    end loop;
    perform rowgate.keep('BULK_ROWCOUNT', bulk_rowcount$7::text), rowgate.keep('BULK_EXCEPTIONS', bulk_exceptions$8::text);
  end;
end
$body$;

select rowgate_code."block_e56bd6e2188283ebab05ca3731a77997"();
