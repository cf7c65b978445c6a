-- Without gathered-output

create or replace function rowgate_code."block_404fd9a7c58059bddb3e58a6fe9482ab"(numeric) returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  high$4 integer;
  done$7 boolean;
begin
  id$1 := $1;
  <<body$2>> begin
    done$7 := rowgate.write_json(null::text, '[', true) is null;
    high$4 := rowgate.quick_not_null(id$1)::integer;
    <<loop$5>> for n_integer$6 in 1 .. coalesce(high$4, -2147483647) loop
      done$7 := rowgate.write_json(null::text, '{', true) is null;
      done$7 := rowgate.write_json('n'::text, trim_scale(n_integer$6::numeric)::text, false::boolean) is null;
      done$7 := rowgate.write_json_fragment('}') is null;
    end loop;
    done$7 := rowgate.write_json_fragment(']') is null;
  end;
end
$body$;

select rowgate_code."block_404fd9a7c58059bddb3e58a6fe9482ab"($1::numeric);

-- With it

create or replace function rowgate_code."block_919f2aa68a5614c0ede515c920ec0182"(numeric) returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  high$4 integer;
  printed$6 text;
  aside$7 text[];
begin
  printed$6 := '';
  id$1 := $1;
  <<body$2>> begin
    printed$6 := printed$6 || (E'\001j[');
    high$4 := rowgate.quick_not_null(id$1)::integer;
    <<loop$5>> for n_integer$8 in 1 .. coalesce(high$4, -2147483647) loop
      if octet_length(printed$6) > 8000 then if rowgate.writes_json_clob() then aside$7 := array_append(aside$7, printed$6); printed$6 := ''; else printed$6 := rowgate.send_gathered(printed$6); end if; end if;
      printed$6 := printed$6 || (E'\001j{' || coalesce(E'\001j"n":' || trim_scale(n_integer$8::numeric)::text, '') || E'\001j}');
    end loop;
    printed$6 := printed$6 || (E'\001j]');
  end;
  if printed$6 <> '' or aside$7 is not null then printed$6 := rowgate.print_gathered(aside$7 || printed$6); aside$7 := null; end if;
end
$body$;

select rowgate_code."block_919f2aa68a5614c0ede515c920ec0182"($1::numeric);
