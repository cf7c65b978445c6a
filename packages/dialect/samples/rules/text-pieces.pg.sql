-- Without text-pieces

create or replace function rowgate_code."block_a0f023ece5bdb148931b8b313a6f7822"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  l_lines$4 text;
  lob_loc$5 text;
  high$7 integer;
  dest_lob$9 text;
begin
  id$1 := $1;
  <<body$3>> begin
    l_lines$4 := null;
    lob_loc$5 := ''::text;
    l_lines$4 := lob_loc$5;
    high$7 := rowgate.quick_not_null(id$1)::integer;
    <<loop$8>> for n_integer$10 in 1 .. coalesce(high$7, -2147483647) loop
      dest_lob$9 := rowgate.lob_argument(l_lines$4) || rowgate.lob_argument(('Line '::text || coalesce(n_integer$10::text, '')));
      l_lines$4 := dest_lob$9;
      l_lines$4 := nullif(coalesce(l_lines$4, '') || coalesce(rowgate.chr(10::numeric), ''), '');
    end loop;
    result$2 := rowgate.plsql_number_text(length(l_lines$4)::numeric);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_a0f023ece5bdb148931b8b313a6f7822"($1::numeric);

-- With it

create or replace function rowgate_code."block_2008510a46123ab1c1429b8aed3cf321"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  l_lines$4 text;
  lob_loc$5 text;
  high$7 integer;
  dest_lob$9 text;
  l_lines_pieces$11 text[];
begin
  id$1 := $1;
  <<body$3>> begin
    l_lines$4 := null;
    l_lines_pieces$11 := null;
    lob_loc$5 := ''::text;
    l_lines$4 := lob_loc$5;
    l_lines_pieces$11 := null;
    high$7 := rowgate.quick_not_null(id$1)::integer;
    <<loop$8>> for n_integer$10 in 1 .. coalesce(high$7, -2147483647) loop
      if l_lines$4 <> '' then
        l_lines_pieces$11 := array_append(l_lines_pieces$11, ('Line '::text || coalesce(n_integer$10::text, '')));
      else
        dest_lob$9 := rowgate.lob_argument(l_lines$4) || rowgate.lob_argument(('Line '::text || coalesce(n_integer$10::text, '')));
        l_lines$4 := dest_lob$9;
      end if;
      if l_lines$4 <> '' then
        l_lines_pieces$11 := array_append(l_lines_pieces$11, coalesce(rowgate.chr(10::numeric), ''));
      else
        l_lines$4 := nullif(coalesce(l_lines$4, '') || coalesce(rowgate.chr(10::numeric), ''), '');
      end if;
    end loop;
    if l_lines_pieces$11 is not null then l_lines$4 := l_lines$4 || array_to_string(l_lines_pieces$11, ''); l_lines_pieces$11 := null; end if;
    result$2 := rowgate.plsql_number_text(length(l_lines$4)::numeric);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_2008510a46123ab1c1429b8aed3cf321"($1::numeric);
