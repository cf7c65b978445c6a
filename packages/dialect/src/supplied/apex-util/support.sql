-- A blank becomes a plus, and even a full stop is escaped.
create or replace function rowgate.url_encode(value text) returns text
language sql immutable as $$
  select string_agg(concat(replace(part[1], ' ', '+'), upper(regexp_replace(encode(convert_to(part[2], 'UTF8'), 'hex'), '..', '%\&', 'g'))), '')
  from regexp_matches(value, '([-A-Za-z0-9_ !*''()]+)|(.)', 'g') as part
$$;
