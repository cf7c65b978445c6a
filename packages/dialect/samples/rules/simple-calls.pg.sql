-- Without simple-calls

create or replace function rowgate_code."block_82d7d2bf4de81a716c8f75852ee3bddc"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
begin
  <<body$1>> begin
    perform rowgate.mime_header('text/plain'::text, true::boolean, 'MaGiC_KeY'::text);
  end;
end
$body$;

select rowgate_code."block_82d7d2bf4de81a716c8f75852ee3bddc"();

-- With it

create or replace function rowgate_code."block_0cd19fb039ebc135846490cb6f0f5208"() returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  done$2 boolean;
begin
  <<body$1>> begin
    done$2 := rowgate.mime_header('text/plain'::text, true::boolean, 'MaGiC_KeY'::text) is null;
  end;
end
$body$;

select rowgate_code."block_0cd19fb039ebc135846490cb6f0f5208"();
