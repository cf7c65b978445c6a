-- Without integer-loops

create or replace function rowgate_code."block_15a81ae44ce9ae8d8d9b15c556f9bd0e"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  l_square$4 numeric;
  n$5 numeric;
  high$6 integer;
  unchecked$8 numeric;
begin
  id$1 := $1;
  <<body$3>> begin
    l_square$4 := null;
    high$6 := rowgate.quick_not_null(id$1)::integer;
    n$5 := 1::numeric - 1;
    <<loop$7>> loop
      n$5 := n$5 + 1; exit loop$7 when (n$5 <= high$6) is not true;
      unchecked$8 := (n$5 * n$5);
      l_square$4 := rowgate.quick_number(unchecked$8);
      result$2 := ('Row '::text || coalesce(rowgate.quick_number_text(n$5), ''));
    end loop;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_15a81ae44ce9ae8d8d9b15c556f9bd0e"($1::numeric);

-- With it

create or replace function rowgate_code."block_d66824b1d84c125fc4227e90fdca3114"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  l_square$4 numeric;
  high$6 integer;
begin
  id$1 := $1;
  <<body$3>> begin
    l_square$4 := null;
    high$6 := rowgate.quick_not_null(id$1)::integer;
    <<loop$7>> for n_integer$8 in 1 .. coalesce(high$6, -2147483647) loop
      l_square$4 := (n_integer$8::bigint * n_integer$8::bigint)::numeric;
      result$2 := ('Row '::text || coalesce(n_integer$8::text, ''));
    end loop;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_d66824b1d84c125fc4227e90fdca3114"($1::numeric);
