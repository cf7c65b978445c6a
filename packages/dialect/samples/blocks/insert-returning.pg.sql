create or replace function rowgate_code."block_36ebae8cedc0944eaed2336f466627eb"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  returned$6 numeric;
  _row record;
begin
  id$1 := $1;
  <<body$3>> begin
    _rows := 0;
    insert into "shop"."loans" as "loans#5" ("book_id", "lent", "due")
values (id$1, rowgate.sysdate(), (rowgate.sysdate() + 14 * interval '1 day'))
returning "loans#5"."id" into returned$6; get diagnostics _rows = row_count;
    if _rows > 0 then
      result$2 := rowgate.to_char(returned$6::numeric);
    end if;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_36ebae8cedc0944eaed2336f466627eb"($1::numeric);
