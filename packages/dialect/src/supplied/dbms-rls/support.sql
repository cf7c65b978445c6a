-- A policy is only recorded. No handler that can reach its table is served: see plsql/units/policies.ts.

create or replace function rowgate.policy_part(given text) returns text
language sql immutable as $$ select case when given like '"%"' then substr(given, 2, length(given) - 2) else upper(given) end $$;

-- `change` is add, drop or switch.
create or replace function rowgate.change_policy(
  change text, package text, owner text, object text, policy text, enabled boolean
) returns void
language plpgsql as $$
declare
  home constant text := coalesce(rowgate.policy_part(owner), upper(current_schema()));
  record constant jsonb := jsonb_build_object(
    'package', package, 'table', rowgate.policy_part(object), 'policy', rowgate.policy_part(policy), 'enabled', enabled is not false);
  -- Definitions are told apart by the first 63 bytes of their names.
  key constant text := 'POLICY ' || upper(md5(package || (record - 'enabled')::text));
begin
  if object is null or policy is null then perform rowgate.raise_error(28104, 'input value for object or policy name is not valid'); end if;
  if change = 'drop' then
    delete from rowgate.definitions where (schema, name, category) = (home, key, 'policy');
  elsif change = 'switch' then
    update rowgate.definitions set data = record::json where (schema, name, category) = (home, key, 'policy');
  else
    insert into rowgate.definitions (schema, name, category, data) values (home, key, 'policy', record::json)
    on conflict (schema, name, category) do update set data = excluded.data;
  end if;
  if not found then perform rowgate.raise_error(28102, 'policy does not exist'); end if;
end $$;

-- A table takes its policies to its new name.
create or replace function rowgate.move_policies(owner text, old_name text, new_name text) returns void
language sql as $$
  with moved as (
    delete from rowgate.definitions where category = 'policy' and schema = owner and data->>'table' = old_name returning data
  )
  select count(rowgate.change_policy('add', data->>'package', '"' || owner || '"', '"' || new_name || '"',
    '"' || (data->>'policy') || '"', (data->>'enabled')::boolean))
  from moved
$$;
