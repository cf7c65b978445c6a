-- `definition` has a name, roles and patterns. Definitions are told apart by the first 63 bytes of their names.
create or replace function rowgate.record_privilege(definition json) returns void
language sql as $$
  insert into rowgate.definitions (schema, name, category, data)
  values ('ORDS_METADATA', upper(md5(definition ->> 'name')), 'ords privilege', definition)
  on conflict (schema, name, category) do update set data = excluded.data
$$;
