-- Without known-calls

create or replace function rowgate_code."block_737fa246b6cf750fd87b4017dcc07ac2_1"(p_book$3 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$4 jsonb;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$5>> begin
    <<body$6>> begin
      begin
        _rows := 0;
        _statement := 'update';
        update "shop"."books" as "books#7"
set "stock" = ("books#7"."stock" + 1)
where ("books#7"."id" = p_book$3); get diagnostics _rows = row_count;
        _statement := null;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$5;
      end;
    end;
  end;
  caught$4 := _error; _error := null;
  _error := caught$4;
end
$body$;

create or replace function rowgate_code."block_737fa246b6cf750fd87b4017dcc07ac2_2"(p_book$8 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$9 jsonb;
  p_book$12 numeric;
  _resume integer := 0;
  _call record;
begin
  if _state is not null then
    _resume := _state[1]; _rows := _state[2]; caught$9 := _state[3]; p_book$12 := _state[4];
    _state := _state[5:];
  end if;
  <<suspend>> begin
    if _resume = 0 or _resume between 1 and 1 then
      <<attempt$10>> begin
        if _resume = 0 or _resume between 1 and 1 then
          <<body$11>> begin
            if _resume = 0 then
              p_book$12 := p_book$8;
            end if;
            if _resume = 0 or _resume between 1 and 1 then
              _call := rowgate_code."block_737fa246b6cf750fd87b4017dcc07ac2_1"(p_book$12, _handling, _rows, _state);
              _rows := _call._rows;
              if _call._step is not null then _resume := 1; _step := _call._step; _state := _call._state; exit suspend; end if;
              _resume := 0; _state := null;
              if _call._error is not null then _error := _call._error; exit attempt$10; end if;
            end if;
          end;
        end if;
      end;
    end if;
    if _resume = 0 then
      caught$9 := _error; _error := null;
      _error := caught$9;
    end if;
  end;
  if _step is not null then _state := array[_resume::text, _rows::text, caught$9::text, p_book$12::text] || _state; end if;
end
$body$;

create or replace function rowgate_code."block_737fa246b6cf750fd87b4017dcc07ac2"(numeric) returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  p_book$13 numeric;
  _call record;
begin
  id$1 := $1;
  <<body$2>> begin
    p_book$13 := id$1;
    _call := rowgate_code."block_737fa246b6cf750fd87b4017dcc07ac2_2"(p_book$13, _handling, _rows, null);
    _rows := _call._rows;
    if _call._step is not null then perform rowgate.raise_again(rowgate.refused_step(_call._step, false)); end if;
    if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
  end;
end
$body$;

select rowgate_code."block_737fa246b6cf750fd87b4017dcc07ac2"($1::numeric);

-- With it

create or replace function rowgate_code."block_c0a2b23f2de805815733b3eba2a7a67b_1"(p_book$3 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$4 jsonb;
  _detail text;
  _hint text;
  _schema text;
  _table text;
  _column text;
  _constraint text;
  _statement text;
begin
  <<attempt$5>> begin
    <<body$6>> begin
      begin
        _rows := 0;
        _statement := 'update';
        update "shop"."books" as "books#7"
set "stock" = ("books#7"."stock" + 1)
where ("books#7"."id" = p_book$3); get diagnostics _rows = row_count;
        _statement := null;
      exception when others then
        get stacked diagnostics _detail = pg_exception_detail, _hint = pg_exception_hint, _schema = schema_name, _table = table_name, _column = column_name, _constraint = constraint_name;
        _error := rowgate.caught(sqlstate, sqlerrm, _detail, _hint, _schema, _table, _column, _constraint, _statement);
        _statement := null; exit attempt$5;
      end;
    end;
  end;
  caught$4 := _error; _error := null;
  _error := caught$4;
end
$body$;

create or replace function rowgate_code."block_c0a2b23f2de805815733b3eba2a7a67b_2"(p_book$8 numeric, _handling jsonb, inout _rows numeric, inout _state text[], out _step text, out _error jsonb) language plpgsql as $body$
#variable_conflict use_variable
declare
  caught$9 jsonb;
  p_book$12 numeric;
  _call record;
begin
  <<attempt$10>> begin
    <<body$11>> begin
      p_book$12 := p_book$8;
      _call := rowgate_code."block_c0a2b23f2de805815733b3eba2a7a67b_1"(p_book$12, _handling, _rows, null);
      _rows := _call._rows;
      if _call._error is not null then _error := _call._error; exit attempt$10; end if;
    end;
  end;
  caught$9 := _error; _error := null;
  _error := caught$9;
end
$body$;

create or replace function rowgate_code."block_c0a2b23f2de805815733b3eba2a7a67b"(numeric) returns void language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  p_book$13 numeric;
  _call record;
begin
  id$1 := $1;
  <<body$2>> begin
    p_book$13 := id$1;
    _call := rowgate_code."block_c0a2b23f2de805815733b3eba2a7a67b_2"(p_book$13, _handling, _rows, null);
    _rows := _call._rows;
    if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
  end;
end
$body$;

select rowgate_code."block_c0a2b23f2de805815733b3eba2a7a67b"($1::numeric);
