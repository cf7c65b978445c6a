-- Without dense-arrays

create or replace function rowgate_code."block_a0b1fb77b40160c863cfe34d1b0e27e6"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  l_squares$4 rowgate_code.row_0809aa3ec6c98221163d35d7[];
  value$7 numeric;
  position$8 integer;
  l_squares_slots$11 integer[];
  l_squares_moves$12 integer;
begin
  id$1 := $1;
  <<body$3>> begin
    l_squares$4 := null;
    l_squares_slots$11 := null; l_squares_moves$12 := null;
    <<loop$6>> for n_integer$10 in 1 .. 10 loop
      value$7 := (n_integer$10::bigint * n_integer$10::bigint)::numeric;
      if l_squares_slots$11 is null then
        position$8 := rowgate.map_position(l_squares$4, n_integer$10);
        if -position$8 between 1 and cardinality(l_squares$4) then
          l_squares_moves$12 := coalesce(l_squares_moves$12, 0) + 1;
        end if;
        if position$8 < 0 then
          position$8 := -position$8;
          if position$8 <= cardinality(l_squares$4) then l_squares$4 := (l_squares$4)[:position$8 - 1] || row(n_integer$10, null)::rowgate_code.row_0809aa3ec6c98221163d35d7 || (l_squares$4)[position$8:]; else l_squares$4[position$8] := row(n_integer$10, null)::rowgate_code.row_0809aa3ec6c98221163d35d7; end if;
        end if;
        if l_squares_moves$12 > 32 then
          l_squares_slots$11 := rowgate.hash_keys(l_squares$4);
        end if;
      else
        position$8 := coalesce(rowgate.hashed_search(l_squares$4, l_squares_slots$11, n_integer$10), rowgate.map_position(l_squares$4, n_integer$10));
        if position$8 < 0 then
          l_squares_slots$11[-position$8] := cardinality(l_squares$4) + 1; position$8 := cardinality(l_squares$4) + 1; l_squares$4[position$8] := row(n_integer$10, null)::rowgate_code.row_0809aa3ec6c98221163d35d7;
          if 2 * position$8 > cardinality(l_squares_slots$11) then
            l_squares_slots$11 := rowgate.hash_keys(l_squares$4);
          end if;
        end if;
      end if;
      l_squares$4[position$8].value := value$7;
    end loop;
    result$2 := rowgate.plsql_number_text(((rowgate.hashed_entry(l_squares$4, l_squares_slots$11, id$1::integer)).value + coalesce(cardinality(l_squares$4), 0)::numeric));
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_a0b1fb77b40160c863cfe34d1b0e27e6"($1::numeric);

-- With it

create or replace function rowgate_code."block_0bf2151bf29b09953fff1ae92f643db1"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  l_squares$4 rowgate_code.row_0809aa3ec6c98221163d35d7[];
  value$7 numeric;
  position$8 integer;
  l_squares_dense$11 numeric[];
  l_squares_slots$12 integer[];
  l_squares_moves$13 integer;
begin
  id$1 := $1;
  <<body$3>> begin
    l_squares$4 := null;
    l_squares_slots$12 := null; l_squares_moves$13 := null;
    l_squares_dense$11 := '{}';
    <<loop$6>> for n_integer$10 in 1 .. 10 loop
      value$7 := (n_integer$10::bigint * n_integer$10::bigint)::numeric;
      if n_integer$10 between 1 and cardinality(l_squares_dense$11) + 1 then
        l_squares_dense$11[n_integer$10] := value$7;
      else
        if l_squares_moves$13 > 0 then if l_squares_slots$12 is not null then l_squares$4 := rowgate.sorted_map(l_squares$4); end if; l_squares_slots$12 := null; l_squares_moves$13 := null; end if;
        if l_squares_dense$11 is not null then for _index in 1 .. cardinality(l_squares_dense$11) loop l_squares$4[_index] := row(_index, l_squares_dense$11[_index])::rowgate_code.row_0809aa3ec6c98221163d35d7; end loop; l_squares_dense$11 := null; end if;
        if l_squares_slots$12 is null then
          position$8 := rowgate.map_position(l_squares$4, n_integer$10);
          if -position$8 between 1 and cardinality(l_squares$4) then
            l_squares_moves$13 := coalesce(l_squares_moves$13, 0) + 1;
          end if;
          if position$8 < 0 then
            position$8 := -position$8;
            if position$8 <= cardinality(l_squares$4) then l_squares$4 := (l_squares$4)[:position$8 - 1] || row(n_integer$10, null)::rowgate_code.row_0809aa3ec6c98221163d35d7 || (l_squares$4)[position$8:]; else l_squares$4[position$8] := row(n_integer$10, null)::rowgate_code.row_0809aa3ec6c98221163d35d7; end if;
          end if;
          if l_squares_moves$13 > 32 then
            l_squares_slots$12 := rowgate.hash_keys(l_squares$4);
          end if;
        else
          position$8 := coalesce(rowgate.hashed_search(l_squares$4, l_squares_slots$12, n_integer$10), rowgate.map_position(l_squares$4, n_integer$10));
          if position$8 < 0 then
            l_squares_slots$12[-position$8] := cardinality(l_squares$4) + 1; position$8 := cardinality(l_squares$4) + 1; l_squares$4[position$8] := row(n_integer$10, null)::rowgate_code.row_0809aa3ec6c98221163d35d7;
            if 2 * position$8 > cardinality(l_squares_slots$12) then
              l_squares_slots$12 := rowgate.hash_keys(l_squares$4);
            end if;
          end if;
        end if;
        l_squares$4[position$8].value := value$7;
      end if;
    end loop;
    result$2 := rowgate.plsql_number_text(((case when id$1::integer between 1 and cardinality(l_squares_dense$11) then l_squares_dense$11[id$1::integer] else (rowgate.hashed_entry(l_squares$4, l_squares_slots$12, id$1::integer)).value end) + coalesce(cardinality(l_squares_dense$11), cardinality(l_squares$4), 0)::numeric));
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_0bf2151bf29b09953fff1ae92f643db1"($1::numeric);
