create or replace function rowgate.escape_html_fully(value text) returns text
language sql immutable parallel safe as $$ select replace(replace(rowgate.escape_html(value), '''', '&#x27;'), '/', '&#x2F;') $$;
