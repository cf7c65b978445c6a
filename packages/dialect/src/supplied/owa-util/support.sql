-- A value stops at its first line break, so that it cannot add a header of its own.
create or replace function rowgate.print_header(line text, closing boolean) returns void
language plpgsql as $$
begin
  perform rowgate.send('RG003', substring(line from '^[^\r\n]*'));
  if closing then perform rowgate.send('RG003', ''); end if;
end $$;

create or replace function rowgate.mime_header(content_type text, closing boolean, charset text) returns void
language sql as $$
  select rowgate.print_header(concat('Content-type: ', content_type, '; charset=' || case
    when charset is distinct from 'MaGiC_KeY' then charset
    when content_type ilike 'text%' and content_type not ilike '%charset%' then 'UTF-8'
  end), closing)
$$;

create or replace function rowgate.cgi_variables() returns jsonb
language sql stable as $$ select nullif(current_setting('rowgate.cgi', true), '')::jsonb $$;

create or replace function rowgate.cgi_variable(name text) returns text
language sql stable as $$ select nullif(rowgate.cgi_variables() ->> upper(name), '') $$;

create or replace function rowgate.print_cgi_variables() returns void
language sql as $$
  select rowgate.print_value(string_agg(format(E'%s = %s<BR>\n', rowgate.escape_html(key), rowgate.escape_html(value)), '' order by key))
  from jsonb_each_text(rowgate.cgi_variables())
$$;
