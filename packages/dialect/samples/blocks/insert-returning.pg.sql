create or replace function rowgate_code."block_dcc98ac633237547d0b19c0568dc4a4d"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  now$6 timestamptz;
  returned$7 numeric;
begin
  id$1 := $1;
  <<body$3>> begin
    _rows := 0;
    now$6 := clock_timestamp();
    insert into "shop"."loans" as "loans#5" ("book_id", "lent", "due")
values (id$1, date_trunc('second', now$6 at time zone 'UTC'), rowgate.in_calendar(date_trunc('second', now$6 at time zone 'UTC') + 14 * interval '1 day'))
returning "loans#5"."id" into returned$7; get diagnostics _rows = row_count;
    if _rows > 0 then
      result$2 := rowgate.to_char(returned$7::numeric);
    end if;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_dcc98ac633237547d0b19c0568dc4a4d"($1::numeric);
