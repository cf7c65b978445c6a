-- SYS_CONTEXT, and what DBMS_SESSION and DBMS_APPLICATION_INFO put there for the length of a request.

create or replace function rowgate.set_context(namespace text, attribute text, value text) returns void
language sql as $$
  select rowgate.keep('contexts', (coalesce(rowgate.kept('contexts'), '{}')::jsonb
    || jsonb_build_object(upper(namespace || '.' || attribute), value))::text)
$$;

create or replace function rowgate.sys_context(namespace text, attribute text) returns text
language sql stable as $$
  select case when upper(namespace) = 'USERENV' then case
    -- On Oracle a handler runs as the owner of its schema.
    when upper(attribute) in ('SESSION_USER', 'CURRENT_USER', 'CURRENT_SCHEMA', 'AUTHENTICATED_IDENTITY')
      then upper(coalesce(nullif(current_schema(), 'public'), current_user))
    when upper(attribute) in ('DB_NAME', 'CON_NAME', 'INSTANCE_NAME', 'SERVICE_NAME') then upper(current_database())
    when upper(attribute) in ('SID', 'SESSIONID') then pg_backend_pid()::text
    when upper(attribute) in ('IP_ADDRESS', 'HOST') then host(inet_client_addr())
    else case upper(attribute)
      when 'LANG' then 'US'
      when 'LANGUAGE' then 'AMERICAN_AMERICA.AL32UTF8'
      when 'NLS_DATE_LANGUAGE' then 'AMERICAN'
      when 'NLS_TERRITORY' then 'AMERICA'
      when 'NLS_DATE_FORMAT' then rowgate.nls_format('date')
      else rowgate.kept('contexts')::jsonb ->> upper('USERENV.' || attribute)
    end
  end else rowgate.kept('contexts')::jsonb ->> upper(namespace || '.' || attribute) end
$$;
