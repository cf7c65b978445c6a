create or replace function rowgate_code."block_50a363890d29b8694f225fc26fc6654c"(numeric, _saved text, out _out1 text, out _step text, out _next text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  _state text[] := rowgate.resume(_saved);
  id$1 numeric;
  result$2 text;
  done$6 boolean;
  _resume integer := 0;
  _row record;
begin
  if _state is not null then
    _resume := _state[1]; _rows := _state[2]; id$1 := _state[3]; result$2 := _state[4]; done$6 := _state[5];
    _state := _state[6:];
  end if;
  <<suspend>> begin
    if _resume = 0 then
      id$1 := $1;
    end if;
    if _resume = 0 or _resume between 1 and 1 then
      <<body$3>> begin
        if _resume = 0 then
          _rows := 0;
          update "shop"."books" as "books#4"
set "stock" = ("books#4"."stock" - 1)
where ("books#4"."id" = id$1); get diagnostics _rows = row_count;
          done$6 := rowgate.announce('commit') is null;
        end if;
        if _resume = 0 or _resume between 1 and 1 then
          if _resume = 0 then _resume := 1; _step := 'commit'; exit suspend; end if;
          _resume := 0; _state := null;
        end if;
        if _resume = 0 then
          _rows := 0;
          _rows := 0;
          select * from (select "books#5"."stock" as "stock"
from "shop"."books" "books#5"
where ("books#5"."id" = id$1)) q (c1) into strict _row;
          _rows := 1;
          result$2 := rowgate.to_char(_row.c1);
        end if;
      end;
    end if;
  end;
  if _step is not null then _state := array[_resume::text, _rows::text, id$1::text, result$2::text, done$6::text] || _state; end if;
  if _step is not null then _next := rowgate.suspend(_step, _state); return; end if;
  _out1 := result$2;
end
$body$;

select * from rowgate_code."block_50a363890d29b8694f225fc26fc6654c"($1::numeric, $2::text);
