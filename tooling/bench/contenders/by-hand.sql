-- The loops of project/migrations/003-loops.sql, as one would write them for PostgreSQL. NUMBER is numeric.
create schema if not exists by_hand;

create or replace function by_hand.integer_array(n integer) returns numeric language plpgsql as $$
declare
  doubles numeric[];
  total numeric := 0;
begin
  for i in 1 .. n loop doubles[i] := i * 2; end loop;
  for i in 1 .. cardinality(doubles) loop total := total + doubles[i]; end loop;
  return total;
end $$;

create or replace function by_hand.build_string(n integer) returns numeric language plpgsql as $$
declare
  built text;
  size numeric := 0;
begin
  for round in 1 .. n / 1000 loop
    built := '';
    for i in 1 .. 1000 loop built := built || 'item ' || i || ','; end loop;
    size := size + length(built);
  end loop;
  return size;
end $$;

create or replace function by_hand.build_clob(n integer) returns numeric language plpgsql as $$
declare
  lines text[];
begin
  for i in 1 .. n loop lines[i] := 'line ' || i || chr(10); end loop;
  return length(array_to_string(lines, ''));
end $$;

create or replace function by_hand.fibonacci(n numeric) returns numeric language plpgsql as $$
begin
  if n < 2 then return n; end if;
  return by_hand.fibonacci(n - 1) + by_hand.fibonacci(n - 2);
end $$;

create or replace function by_hand.add_to_tally(amount numeric) returns void language plpgsql as $$
begin
  perform set_config('tally.total', (current_setting('tally.total')::numeric + amount)::text, true);
  perform set_config('tally.calls', (current_setting('tally.calls')::integer + 1)::text, true);
end $$;

create or replace function by_hand.package_variables(n integer) returns numeric language plpgsql as $$
begin
  perform set_config('tally.total', '0', true), set_config('tally.calls', '0', true);
  for i in 1 .. n loop perform by_hand.add_to_tally(i); end loop;
  return current_setting('tally.total')::numeric + current_setting('tally.calls')::integer;
end $$;

create or replace function by_hand.row_by_row(n integer) returns numeric language plpgsql as $$
declare
  r record;
  repeats numeric := 0;
begin
  for r in select id, stock from items where id <= n loop
    begin
      insert into ledger (id, amount) values (case when r.id % 50 = 0 then r.id - 1 else r.id end, r.stock);
    exception when unique_violation then
      repeats := repeats + 1;
    end;
  end loop;
  delete from ledger;
  return repeats;
end $$;
