-- PostgreSQL's own seed would stay on the connection, and make the next caller's values predictable.
create or replace function rowgate.random_fraction() returns double precision
language plpgsql as $$
declare
  state constant text := md5(rowgate.kept('random'));
begin
  if state is null then return random(); end if;
  perform rowgate.keep('random', state);
  return ('x' || left(state, 13))::bit(52)::bigint / 2 ^ 52;
end $$;

create or replace function rowgate.random_between(low numeric, high numeric) returns numeric
language sql as $$ select low + (high - low) * (floor(rowgate.random_fraction() * 1e15)::numeric * 1e-15) $$;

create or replace function rowgate.random_string(kind text, count integer) returns text
language sql as $$
  select string_agg(substr(letters, 1 + floor(rowgate.random_fraction() * length(letters))::integer, 1), '')
  from generate_series(1, least(count, 4000)), (
    select string_agg(chr(code), '') from generate_series(32, 126) as code
    where chr(code) ~ case upper(kind) when 'L' then '[a-z]' when 'A' then '[A-Za-z]' when 'X' then '[A-Z0-9]' when 'P' then '.' else '[A-Z]' end
  ) as alphabet (letters)
$$;
