-- Without last-commit

create or replace function rowgate_code."block_969e94f0ff02f5b5fc7426f3021b7fdf"(numeric, _saved text, out _out1 text, out _step text, out _next text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  _state text[] := rowgate.resume(_saved);
  id$1 numeric;
  result$2 text;
  caught$4 jsonb;
  done$7 boolean;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
  _resume integer := 0;
begin
  if _state is not null then
    _resume := _state[1]; _rows := _state[2]; id$1 := _state[3]; result$2 := _state[4]; caught$4 := _state[5]; done$7 := _state[6];
    _state := _state[7:];
  end if;
  <<suspend>> begin
    if _resume = 0 then
      id$1 := $1;
    end if;
    if _resume = 0 or _resume between 1 and 2 then
      <<body$3>> begin
        if _resume = 0 or _resume between 1 and 1 then
          <<attempt$5>> begin
            if _resume = 0 then
              begin
                _rows := 0;
                _statement := 'delete';
                delete from "shop"."loans" as "loans#6"
where ("loans#6"."book_id" = id$1); get diagnostics _rows = row_count;
                _statement := null;
              exception when others then
                get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
                _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
                _statement := null; exit attempt$5;
              end;
            end if;
            if _resume = 0 then
              begin
                done$7 := rowgate.announce('commit') is null;
              exception when others then
                get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
                _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
                _statement := null; exit attempt$5;
              end;
            end if;
            if _resume = 0 or _resume between 1 and 1 then
              if _resume = 0 then _resume := 1; _step := 'commit'; exit suspend; end if;
              _resume := 0; _state := null;
            end if;
            if _resume = 0 then
              _rows := 0;
              result$2 := ('Returned '::text || coalesce(rowgate.quick_number_text(id$1), ''));
            end if;
          end;
        end if;
        if _resume = 0 then
          caught$4 := _error; _error := null;
        end if;
        if _resume = 0 or _resume between 2 and 2 then
          if caught$4 is not null then
            if _resume = 0 then
              done$7 := rowgate.announce('rollback') is null;
            end if;
            if _resume = 0 or _resume between 2 and 2 then
              if _resume = 0 then _resume := 2; _step := 'rollback'; exit suspend; end if;
              _resume := 0; _state := null;
            end if;
            if _resume = 0 then
              _rows := 0;
            end if;
          end if;
        end if;
      end;
    end if;
  end;
  if _step is not null then _state := array[_resume::text, _rows::text, id$1::text, result$2::text, caught$4::text, done$7::text] || _state; end if;
  if _step is not null then _next := rowgate.suspend(_step, _state); return; end if;
  _out1 := result$2;
end
$body$;

select * from rowgate_code."block_969e94f0ff02f5b5fc7426f3021b7fdf"($1::numeric, $2::text);

-- With it

create or replace function rowgate_code."block_539e93c0e76df7599ac427ae48a310cf"(numeric, _saved text, out _out1 text, out _step text, out _next text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  _state text[] := rowgate.resume(_saved);
  id$1 numeric;
  result$2 text;
  caught$4 jsonb;
  owed$7 boolean;
  held$8 jsonb;
  done$9 boolean;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
  _choice1 integer;
  _resume integer := 0;
begin
  if _state is not null then
    _resume := _state[1]; _rows := _state[2]; _choice1 := _state[3]; id$1 := _state[4]; result$2 := _state[5]; caught$4 := _state[6]; owed$7 := _state[7]; held$8 := _state[8]; done$9 := _state[9];
    _state := _state[10:];
  end if;
  <<suspend>> begin
    if _resume = 0 then
      id$1 := $1;
    end if;
    if _resume = 0 or _resume between 1 and 2 then
      <<body$3>> begin
        if _resume = 0 then
          <<attempt$5>> begin
            begin
              _rows := 0;
              _statement := 'delete';
              delete from "shop"."loans" as "loans#6"
where ("loans#6"."book_id" = id$1); get diagnostics _rows = row_count;
              _statement := null;
            exception when others then
              get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
              _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
              _statement := null; exit attempt$5;
            end;
            owed$7 := true;
            _rows := 0;
            result$2 := ('Returned '::text || coalesce(rowgate.quick_number_text(id$1), ''));
          end;
        end if;
        if _resume = 0 or _resume between 1 and 1 then
          if _resume = 0 then
            if owed$7 and _error is not null then
              _choice1 := 1;
            else
              _choice1 := 0;
            end if;
          end if;
          if _resume = 0 or _resume between 1 and 1 then
            if _choice1 = 1 then
              if _resume = 0 then
                owed$7 := false; held$8 := _error; _error := null;
                done$9 := rowgate.announce('commit') is null;
              end if;
              if _resume = 0 or _resume between 1 and 1 then
                if _resume = 0 then _resume := 1; _step := 'commit'; exit suspend; end if;
                _resume := 0; _state := null;
              end if;
              if _resume = 0 then
                _error := held$8;
              end if;
            end if;
          end if;
        end if;
        if _resume = 0 then
          caught$4 := _error; _error := null;
        end if;
        if _resume = 0 or _resume between 2 and 2 then
          if caught$4 is not null then
            if _resume = 0 then
              done$9 := rowgate.announce('rollback') is null;
            end if;
            if _resume = 0 or _resume between 2 and 2 then
              if _resume = 0 then _resume := 2; _step := 'rollback'; exit suspend; end if;
              _resume := 0; _state := null;
            end if;
            if _resume = 0 then
              _rows := 0;
            end if;
          end if;
        end if;
      end;
    end if;
  end;
  if _step is not null then _state := array[_resume::text, _rows::text, _choice1::text, id$1::text, result$2::text, caught$4::text, owed$7::text, held$8::text, done$9::text] || _state; end if;
  if _step is not null then _next := rowgate.suspend(_step, _state); return; end if;
  _out1 := result$2;
end
$body$;

select * from rowgate_code."block_539e93c0e76df7599ac427ae48a310cf"($1::numeric, $2::text);
