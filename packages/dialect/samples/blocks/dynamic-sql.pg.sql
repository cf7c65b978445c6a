create or replace function rowgate_code."block_3032f60a3301f4983d448e93984a740e"(numeric, out _out1 text) language plpgsql as $body$
#variable_conflict use_variable
declare
  _handling jsonb;
  _rows numeric;
  _error jsonb;
  id$1 numeric;
  result$2 text;
  source$4 text;
  using$5 text[];
  rows$6 rowgate.cursor;
  fetched$7 rowgate.cursor;
  _call record;
begin
  discard sequences;
  id$1 := $1;
  <<body$3>> begin
    source$4 := 'select title from books where id = :1'::text;
    using$5 := array[id$1::text]::text[];
    _call := rowgate.execute_immediate(source$4, '{"types":[{"kind":"number"}],"opens":false,"schema":"SHOP"}', E'{"kind":"query","sql":"select array[q.c1::text] from (select \\"books#1\\".\\"title\\" as \\"title\\"\\nfrom \\"shop\\".\\"books\\" \\"books#1\\"\\nwhere (\\"books#1\\".\\"id\\" = $1[1]::numeric)) q (c1)","names":["TITLE"],"kinds":["string"]}', using$5, _handling, _rows, null);
    _rows := _call._rows;
    if _call._step is not null then perform rowgate.raise_again(rowgate.refused_step(_call._step, false)); end if;
    if _call._error is not null then perform rowgate.raise_again(_call._error); end if;
    using$5 := _call._out4;
    rows$6 := _call._result;
    if rows$6.portal is not null then
      fetched$7 := rowgate.fetch_row(rows$6);
      rows$6 := fetched$7;
      if not rows$6.found then
        perform rowgate.raise_named(100, '');
      end if;
      if rows$6.found then
        if cardinality((rows$6).names) <> 1 then
          perform rowgate.raise_named(-6504, '');
        end if;
        result$2 := rowgate.cell(rows$6, 1, 'string')::text;
      end if;
      if (rowgate.fetch_row(rows$6)).found then
        perform rowgate.raise_named(-1422, '');
      end if;
      _rows := rows$6.fetched;
    end if;
    if rows$6.portal is not null then rows$6 := rowgate.close_cursor(rows$6); end if;
  end;
  _out1 := result$2;
end
$body$;

select rowgate_code."block_3032f60a3301f4983d448e93984a740e"($1::numeric);
