create or replace function rowgate_code."block_f64818c2c415bd9fd61a402713ff2c96"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  l_squares$4 rowgate_code.row_0809aa3ec6c98221163d35d7[];
  l_counts$5 rowgate_code.row_b5c40bdd8f83c72822164828[];
  value$8 numeric;
  position$9 integer;
  value$11 numeric;
  position$12 integer;
  key$13 text;
  l_squares_dense$15 numeric[];
  l_squares_slots$16 integer[];
  l_squares_moves$17 integer;
begin
  text$1 := $1;
  <<body$3>> begin
    l_squares$4 := null;
    l_squares_slots$16 := null; l_squares_moves$17 := null;
    l_squares_dense$15 := '{}';
    l_counts$5 := null;
    <<loop$7>> for i_integer$14 in 1 .. 10 loop
      value$8 := (i_integer$14::bigint * i_integer$14::bigint)::numeric;
      if i_integer$14 between 1 and cardinality(l_squares_dense$15) + 1 then
        l_squares_dense$15[i_integer$14] := value$8;
      else
        if l_squares_moves$17 > 0 then if l_squares_slots$16 is not null then l_squares$4 := rowgate.sorted_map(l_squares$4); end if; l_squares_slots$16 := null; l_squares_moves$17 := null; end if;
        if l_squares_dense$15 is not null then for _index in 1 .. cardinality(l_squares_dense$15) loop l_squares$4[_index] := row(_index, l_squares_dense$15[_index])::rowgate_code.row_0809aa3ec6c98221163d35d7; end loop; l_squares_dense$15 := null; end if;
        if l_squares_slots$16 is null then
          position$9 := rowgate.map_position(l_squares$4, i_integer$14);
          if -position$9 between 1 and cardinality(l_squares$4) then
            l_squares_moves$17 := coalesce(l_squares_moves$17, 0) + 1;
          end if;
          if position$9 < 0 then
            position$9 := -position$9;
            if position$9 <= cardinality(l_squares$4) then l_squares$4 := (l_squares$4)[:position$9 - 1] || row(i_integer$14, null)::rowgate_code.row_0809aa3ec6c98221163d35d7 || (l_squares$4)[position$9:]; else l_squares$4[position$9] := row(i_integer$14, null)::rowgate_code.row_0809aa3ec6c98221163d35d7; end if;
          end if;
          if l_squares_moves$17 > 32 then
            l_squares_slots$16 := rowgate.hash_keys(l_squares$4);
          end if;
        else
          position$9 := coalesce(rowgate.hashed_search(l_squares$4, l_squares_slots$16, i_integer$14), rowgate.map_position(l_squares$4, i_integer$14));
          if position$9 < 0 then
            l_squares_slots$16[-position$9] := cardinality(l_squares$4) + 1; position$9 := cardinality(l_squares$4) + 1; l_squares$4[position$9] := row(i_integer$14, null)::rowgate_code.row_0809aa3ec6c98221163d35d7;
            if 2 * position$9 > cardinality(l_squares_slots$16) then
              l_squares_slots$16 := rowgate.hash_keys(l_squares$4);
            end if;
          end if;
        end if;
        l_squares$4[position$9].value := value$8;
      end if;
    end loop;
    value$11 := (case when 3::numeric::integer between 1 and cardinality(l_squares_dense$15) then l_squares_dense$15[3::numeric::integer] else (rowgate.hashed_entry(l_squares$4, l_squares_slots$16, 3::numeric::integer)).value end)::integer::numeric;
    key$13 := rowgate.quick_length(text$1, 10);
    position$12 := rowgate.map_position(l_counts$5, key$13);
    if position$12 < 0 then
      position$12 := -position$12;
      if position$12 <= cardinality(l_counts$5) then l_counts$5 := (l_counts$5)[:position$12 - 1] || row(key$13, null)::rowgate_code.row_b5c40bdd8f83c72822164828 || (l_counts$5)[position$12:]; else l_counts$5[position$12] := row(key$13, null)::rowgate_code.row_b5c40bdd8f83c72822164828; end if;
    end if;
    l_counts$5[position$12].value := value$11;
    result$2 := ((l_counts$5)[1]).key;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_f64818c2c415bd9fd61a402713ff2c96"($1::text);
