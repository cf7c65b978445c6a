create or replace function rowgate_code."block_8a7c41aa9816ba377330a1b2da885985"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  l_squares$4 rowgate_code.row_0809aa3ec6c98221163d35d7[];
  l_counts$5 rowgate_code.row_b5c40bdd8f83c72822164828[];
  i$6 numeric;
  last$7 numeric;
  value$9 numeric;
  position$10 integer;
  key$11 integer;
  value$12 numeric;
  position$13 integer;
  key$14 text;
begin
  text$1 := $1;
  <<body$3>> begin
    l_squares$4 := null;
    l_counts$5 := null;
    last$7 := round(10::numeric);
    i$6 := round(1::numeric) - 1;
    <<loop$8>> loop
      i$6 := i$6 + 1; exit loop$8 when (i$6 <= last$7) is not true;
      value$9 := rowgate.as_number((i$6 * i$6));
      key$11 := i$6::integer;
      position$10 := rowgate.map_position(l_squares$4, key$11);
      if position$10 < 0 then
        position$10 := -position$10;
        if position$10 <= cardinality(l_squares$4) then l_squares$4 := (l_squares$4)[:position$10 - 1] || row(key$11, null)::rowgate_code.row_0809aa3ec6c98221163d35d7 || (l_squares$4)[position$10:]; else l_squares$4[position$10] := row(key$11, null)::rowgate_code.row_0809aa3ec6c98221163d35d7; end if;
      end if;
      l_squares$4[position$10].value := value$9;
    end loop;
    value$12 := rowgate.within_range((rowgate.map_entry(l_squares$4, 3::numeric::integer)).value, -2147483648, 2147483647);
    key$14 := rowgate.within_length(text$1, 10);
    position$13 := rowgate.map_position(l_counts$5, key$14);
    if position$13 < 0 then
      position$13 := -position$13;
      if position$13 <= cardinality(l_counts$5) then l_counts$5 := (l_counts$5)[:position$13 - 1] || row(key$14, null)::rowgate_code.row_b5c40bdd8f83c72822164828 || (l_counts$5)[position$13:]; else l_counts$5[position$13] := row(key$14, null)::rowgate_code.row_b5c40bdd8f83c72822164828; end if;
    end if;
    l_counts$5[position$13].value := value$12;
    result$2 := ((l_counts$5)[1]).key;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_8a7c41aa9816ba377330a1b2da885985"($1::text);
