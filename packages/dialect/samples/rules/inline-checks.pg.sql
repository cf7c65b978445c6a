-- Without inline-checks

create or replace function rowgate_code."block_ff28369128cbcc4b1c83f4b1d320d5aa"(numeric, text) returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  text$2 text;
  l_count$4 numeric;
  l_price$5 numeric;
  l_title$6 text;
begin
  id$1 := $1;
  text$2 := $2;
  <<body$3>> begin
    l_count$4 := rowgate.within_range(id$1, -2147483648, 2147483647);
    l_price$5 := null;
    l_title$6 := rowgate.within_length(text$2, 20);
    l_count$4 := rowgate.within_range((l_count$4 + 1), -2147483648, 2147483647);
    l_price$5 := rowgate.within_precision((l_count$4 * 1.5::numeric), 6, 2);
  end;
end
$body$;

select rowgate_code."block_ff28369128cbcc4b1c83f4b1d320d5aa"($1::numeric, $2::text);

-- With it

create or replace function rowgate_code."block_945eb276a435ce64842422fe857c39ba"(numeric, text) returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  text$2 text;
  l_count$4 numeric;
  l_price$5 numeric;
  l_title$6 text;
  unchecked$7 numeric;
begin
  id$1 := $1;
  text$2 := $2;
  <<body$3>> begin
    l_count$4 := id$1::integer::numeric;
    l_price$5 := null;
    l_title$6 := rowgate.quick_length(text$2, 20);
    l_count$4 := (l_count$4 + 1)::integer::numeric;
    unchecked$7 := (l_count$4 * 1.5::numeric);
    l_price$5 := rowgate.quick_precision(unchecked$7, 6, 2);
  end;
end
$body$;

select rowgate_code."block_945eb276a435ce64842422fe857c39ba"($1::numeric, $2::text);
