create or replace function rowgate_code."block_8895fd83319caed06989a620aa79e432"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  l_ids$2 numeric[];
  collected$4 numeric[];
  bulk_rowcount$6 rowgate_code.row_0809aa3ec6c98221163d35d7[];
  bulk_exceptions$7 rowgate_code.row_0d139a46f29f714fb40ffcb3[];
  total$8 numeric;
  i$9 numeric;
  last$10 numeric;
  _row record;
begin
  <<body$1>> begin
    l_ids$2 := null;
    collected$4 := '{}';
    _rows := 0;
    <<rows$5>> for _row in select * from (select "loans#3"."book_id" as "book_id"
from "shop"."loans" "loans#3"
where ("loans#3"."due" < rowgate.sysdate())) q (c1) loop
      _rows := _rows + 1;
      collected$4[cardinality(collected$4) + 1] := _row.c1;
    end loop;
    l_ids$2 := collected$4;
    total$8 := 0; _rows := 0; bulk_rowcount$6 := '{}'; bulk_exceptions$7 := '{}';
    last$10 := round(rowgate.list_count(l_ids$2)::numeric);
    i$9 := round(1::numeric) - 1;
    <<loop$11>> loop
      i$9 := i$9 + 1; exit loop$11 when (i$9 <= last$10) is not true;
      if not (coalesce(round(i$9) between 1 and cardinality(l_ids$2), false)) then
        perform rowgate.raise_error(22160, 'element at index [' || i$9 || '] does not exist');
      end if;
      update "shop"."books" as "books#12"
set "stock" = ("books#12"."stock" - 1)
where ("books#12"."id" = rowgate.list_element(l_ids$2::numeric[], i$9, null)); get diagnostics _rows = row_count;
      bulk_rowcount$6 := array_append(bulk_rowcount$6, row(i$9, _rows)::rowgate_code.row_0809aa3ec6c98221163d35d7);
      total$8 := total$8 + _rows; _rows := total$8;
    end loop;
    perform rowgate.keep('BULK_ROWCOUNT', bulk_rowcount$6::text), rowgate.keep('BULK_EXCEPTIONS', bulk_exceptions$7::text);
  end;
end
$body$;

select rowgate_code."block_8895fd83319caed06989a620aa79e432"();
