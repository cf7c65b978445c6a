create or replace function rowgate.send_cookie(name text, value text, expires timestamp, path text, domain text, secure text, httponly text)
returns void language sql as $$
  select rowgate.print_header(concat('Set-Cookie: ', name, '=', value,
    '; expires=' || to_char(expires, 'Dy, DD-Mon-YYYY HH24:MI:SS "GMT"'), '; path=' || path, '; domain=' || domain,
    '; secure' || left(secure, 0), '; HttpOnly' || left(httponly, 0)), false)
$$;

-- OWA_COOKIE.GET
create or replace function rowgate.cookie_values(name text) returns text[]
language sql stable as $$
  select array(
    select nullif(substr(pair, length(name) + 2), '')
    from regexp_split_to_table(rowgate.cgi_variable('HTTP_COOKIE'), '; *') pair where starts_with(pair, name || '='))
$$;
