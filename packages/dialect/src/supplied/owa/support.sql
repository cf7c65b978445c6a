create or replace function rowgate.cgi_names() returns text[]
language sql stable as $$ select array(select jsonb_object_keys(rowgate.cgi_variables())) $$;
