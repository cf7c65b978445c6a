create or replace function rowgate.escape_url(url text, reserved boolean, charset text) returns text
language sql immutable as $$
  select string_agg(concat(part[1], upper(regexp_replace(encode(rowgate.encode_text(part[2], charset), 'hex'), '..', '%\&', 'g'))), '')
  from concat('-A-Za-z0-9_.!~*''()', case when not reserved then ';/?:@&=+$,%\[\]' end) as plain,
    regexp_matches(url, format('([%1$s]+)|([^%1$s]+)', plain), 'g') as part
$$;

create or replace function rowgate.unescape_url(url text, charset text) returns text
language plpgsql immutable as $$
begin
  if url ~ '%(?![0-9A-Fa-f]{2})' then perform rowgate.raise_error(29262, 'bad URL'); end if;
  return (
    select string_agg(coalesce(part[1], rowgate.decode_text(decode(replace(part[2], '%', ''), 'hex'), charset)), '')
    from regexp_matches(url, '([^%]+)|((?:%..)+)', 'g') as part);
end $$;
