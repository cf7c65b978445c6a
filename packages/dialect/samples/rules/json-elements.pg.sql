-- Without json-elements

create or replace function rowgate_code."block_291f3c654e4d193b735eaf7d8b62b91f"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  l_given$4 rowgate.json_array_t;
  l_names$5 rowgate.json_array_t;
  high$7 integer;
  self$9 rowgate.json_array_t;
begin
  text$1 := $1;
  <<body$3>> begin
    l_given$4 := rowgate.dom_parse(text$1, '[')::rowgate.json_array_t;
    l_names$5 := '[]'::rowgate.json_array_t;
    high$7 := rowgate.not_null((rowgate.dom_size(l_given$4)::numeric - 1))::integer;
    <<loop$8>> for i_integer$10 in 0 .. coalesce(high$7, -2147483647) loop
      self$9 := rowgate.dom_append(l_names$5, to_json(upper(rowgate.dom_text(rowgate.dom_get(l_given$4, rowgate.whole(i_integer$10::numeric)))))::text)::rowgate.json_array_t;
      l_names$5 := self$9;
    end loop;
    result$2 := rowgate.dom_self(l_names$5);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_291f3c654e4d193b735eaf7d8b62b91f"($1::text);

-- With it

create or replace function rowgate_code."block_62047a765514af7df6e74a450ab800ef"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  l_given$4 rowgate.json_array_t;
  l_names$5 rowgate.json_array_t;
  high$7 integer;
  self$9 rowgate.json_array_t;
  l_given_elements$11 text[];
  l_names_waiting$12 text[];
begin
  text$1 := $1;
  <<body$3>> begin
    l_given$4 := rowgate.dom_parse(text$1, '[')::rowgate.json_array_t;
    l_given_elements$11 := null;
    l_names$5 := '[]'::rowgate.json_array_t;
    l_names_waiting$12 := null;
    if l_given_elements$11 is null then l_given_elements$11 := rowgate.dom_elements(l_given$4); end if;
    high$7 := rowgate.not_null(((case when l_given_elements$11 is null then rowgate.dom_size(l_given$4) else cardinality(l_given_elements$11) end)::numeric - 1))::integer;
    <<loop$8>> for i_integer$10 in 0 .. coalesce(high$7, -2147483647) loop
      if l_given_elements$11 is null then l_given_elements$11 := rowgate.dom_elements(l_given$4); end if;
      if l_names_waiting$12 is not null then
        l_names_waiting$12 := array_append(l_names_waiting$12, ltrim(to_json(upper(rowgate.dom_text((case when l_given_elements$11 is null then rowgate.dom_get(l_given$4, rowgate.whole(i_integer$10::numeric)) else l_given_elements$11[least(rowgate.whole(i_integer$10::numeric), 2147483646) + 1] end))))::text));
      else
        self$9 := rowgate.dom_append(l_names$5, to_json(upper(rowgate.dom_text((case when l_given_elements$11 is null then rowgate.dom_get(l_given$4, rowgate.whole(i_integer$10::numeric)) else l_given_elements$11[least(rowgate.whole(i_integer$10::numeric), 2147483646) + 1] end))))::text)::rowgate.json_array_t;
        l_names$5 := self$9;
        l_names_waiting$12 := '{}';
      end if;
    end loop;
    if l_names_waiting$12 is not null then if cardinality(l_names_waiting$12) > 0 then l_names$5 := rowgate.dom_append(l_names$5, array_to_string(l_names_waiting$12, ',', 'null'))::rowgate.json_array_t; end if; l_names_waiting$12 := null; end if;
    result$2 := rowgate.dom_self(l_names$5);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_62047a765514af7df6e74a450ab800ef"($1::text);
