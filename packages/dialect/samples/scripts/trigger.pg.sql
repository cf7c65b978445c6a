select rowgate.drop_routines('u683f7e6173aa_', false);

select rowgate.install('row_ece4c0a7ee7fa4d7fe7f0e64', 'create type rowgate_code.row_ece4c0a7ee7fa4d7fe7f0e64 as ("due" timestamp, "lent" timestamp)');

create or replace function rowgate_code."u683f7e6173aa loans_due"() returns trigger language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  event$1 text;
  new$2 rowgate_code.row_ece4c0a7ee7fa4d7fe7f0e64;
begin
  if tg_nargs > 0 then perform rowgate.keep(tg_argv[0], tg_argv[1]); return null; end if;
  event$1 := tg_op;
  new$2 := row(new."due", new."lent")::rowgate_code.row_ece4c0a7ee7fa4d7fe7f0e64;
  if tg_when = 'BEFORE' and tg_level = 'ROW' then
    <<body$3>> begin
      new$2."due" := coalesce((new$2)."due", rowgate.in_calendar((new$2)."lent" + 14 * interval '1 day'));
    end;
  end if;
  if tg_op = 'DELETE' or tg_level = 'STATEMENT' then return old; end if;
  new."due" := (new$2)."due";
  new."lent" := (new$2)."lent";
  return new;
end
$body$;

create trigger "loans_due" BEFORE INSERT on "shop"."loans" for each ROW execute function rowgate_code."u683f7e6173aa loans_due"();
