-- Without hashed-keys

create or replace function rowgate_code."block_4ed517fafa255619d814c7c3a2038f7e"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  l_stocks$4 rowgate_code.row_b5c40bdd8f83c72822164828[];
  b$7 rowgate_code.row_0c41d4202c83527f8f3ac5ed;
  value$9 numeric;
  position$10 integer;
  key$11 text;
begin
  text$1 := $1;
  <<body$3>> begin
    l_stocks$4 := null;
    <<loop$6>> for b$7 in select q.c1, q.c2 from (select "books#5"."title" as "title", "books#5"."stock" as "stock"
from "shop"."books" "books#5") q (c1, c2) loop
      value$9 := (b$7)."stock";
      key$11 := rowgate.quick_length((b$7)."title", 80);
      position$10 := rowgate.map_position(l_stocks$4, key$11);
      if position$10 < 0 then
        position$10 := -position$10;
        if position$10 <= cardinality(l_stocks$4) then l_stocks$4 := (l_stocks$4)[:position$10 - 1] || row(key$11, null)::rowgate_code.row_b5c40bdd8f83c72822164828 || (l_stocks$4)[position$10:]; else l_stocks$4[position$10] := row(key$11, null)::rowgate_code.row_b5c40bdd8f83c72822164828; end if;
      end if;
      l_stocks$4[position$10].value := value$9;
    end loop;
    result$2 := rowgate.plsql_number_text((rowgate.quick_map_entry(l_stocks$4, text$1)).value);
    result$2 := ((l_stocks$4)[1]).key;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_4ed517fafa255619d814c7c3a2038f7e"($1::text);

-- With it

create or replace function rowgate_code."block_ff70f8aa975335dbf4817405453bdd55"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  l_stocks$4 rowgate_code.row_b5c40bdd8f83c72822164828[];
  b$7 rowgate_code.row_0c41d4202c83527f8f3ac5ed;
  value$9 numeric;
  position$10 integer;
  key$11 text;
  l_stocks_slots$14 integer[];
  l_stocks_moves$15 integer;
begin
  text$1 := $1;
  <<body$3>> begin
    l_stocks$4 := null;
    l_stocks_slots$14 := null; l_stocks_moves$15 := null;
    <<loop$6>> for b$7 in select q.c1, q.c2 from (select "books#5"."title" as "title", "books#5"."stock" as "stock"
from "shop"."books" "books#5") q (c1, c2) loop
      value$9 := (b$7)."stock";
      key$11 := rowgate.quick_length((b$7)."title", 80);
      if l_stocks_slots$14 is null then
        position$10 := rowgate.map_position(l_stocks$4, key$11);
        if -position$10 between 1 and cardinality(l_stocks$4) then
          l_stocks_moves$15 := coalesce(l_stocks_moves$15, 0) + 1;
        end if;
        if position$10 < 0 then
          position$10 := -position$10;
          if position$10 <= cardinality(l_stocks$4) then l_stocks$4 := (l_stocks$4)[:position$10 - 1] || row(key$11, null)::rowgate_code.row_b5c40bdd8f83c72822164828 || (l_stocks$4)[position$10:]; else l_stocks$4[position$10] := row(key$11, null)::rowgate_code.row_b5c40bdd8f83c72822164828; end if;
        end if;
        if l_stocks_moves$15 > 32 then
          l_stocks_slots$14 := rowgate.hash_keys(l_stocks$4);
        end if;
      else
        position$10 := coalesce(rowgate.hashed_search(l_stocks$4, l_stocks_slots$14, key$11), rowgate.map_position(l_stocks$4, key$11));
        if position$10 < 0 then
          l_stocks_slots$14[-position$10] := cardinality(l_stocks$4) + 1; position$10 := cardinality(l_stocks$4) + 1; l_stocks$4[position$10] := row(key$11, null)::rowgate_code.row_b5c40bdd8f83c72822164828;
          if 2 * position$10 > cardinality(l_stocks_slots$14) then
            l_stocks_slots$14 := rowgate.hash_keys(l_stocks$4);
          end if;
        end if;
      end if;
      l_stocks$4[position$10].value := value$9;
    end loop;
    result$2 := rowgate.plsql_number_text((rowgate.hashed_entry(l_stocks$4, l_stocks_slots$14, text$1)).value);
    if l_stocks_moves$15 > 0 then if l_stocks_slots$14 is not null then l_stocks$4 := rowgate.sorted_map(l_stocks$4); end if; l_stocks_slots$14 := null; l_stocks_moves$15 := null; end if;
    result$2 := ((l_stocks$4)[1]).key;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_ff70f8aa975335dbf4817405453bdd55"($1::text);
