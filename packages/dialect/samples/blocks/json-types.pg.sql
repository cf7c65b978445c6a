create or replace function rowgate_code."block_cd081cd78bdb67fa7eb5e67627f69643"(text, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  text$1 text;
  result$2 text;
  l_order$4 rowgate.json_object_t;
  self$5 rowgate.json_object_t;
begin
  text$1 := $1;
  <<body$3>> begin
    l_order$4 := rowgate.dom_parse(text$1, '{')::rowgate.json_object_t;
    self$5 := rowgate.dom_put(l_order$4, 'lines'::text, trim_scale(rowgate.dom_size(rowgate.dom_of_kind(rowgate.dom_get(l_order$4, 'items'::text), 'ARRAY')::rowgate.json_array_t)::numeric)::text)::rowgate.json_object_t;
    l_order$4 := self$5;
    result$2 := rowgate.dom_self(l_order$4);
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_cd081cd78bdb67fa7eb5e67627f69643"($1::text);
