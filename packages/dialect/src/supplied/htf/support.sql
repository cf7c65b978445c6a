create or replace function rowgate.escape_html(value text) returns text
language sql immutable parallel safe as $$
  select replace(replace(replace(replace(value, '&', '&amp;'), '"', '&quot;'), '<', '&lt;'), '>', '&gt;')
$$;
