-- PostgreSQL's name for a character set, given Oracle's or IANA's. NULL is the database's own.
create or replace function rowgate.charset(name text) returns text
language plpgsql immutable parallel safe as $$
declare
  known text := case
    when name is null or upper(name) in ('AL32UTF8', 'UTF8', 'UTF-8') then 'UTF8'
    when upper(name) in ('US7ASCII', 'US-ASCII', 'ASCII') then 'ASCII'
    when name ~* 'ISO-?8859[-P]\d+$' then 'ISO-8859-' || substring(name from '\d+$')
    when name ~* '(MSWIN|WINDOWS-)125\d$' then 'WIN' || right(name, 4)
  end;
begin
  if known is null then perform rowgate.raise_error(1482, 'unsupported character set'); end if;
  return known;
end $$;

-- A character that the set lacks becomes its replacement character.
create or replace function rowgate.encode_text(value text, name text) returns bytea
language plpgsql immutable as $$
declare
  charset text := rowgate.charset(name);
begin
  if charset = 'ASCII' then return convert_to(regexp_replace(value, '[^\x01-\x7f]', '?', 'g'), 'UTF8'); end if;
  return convert_to(value, charset);
exception when untranslatable_character then
  if length(value) = 1 then return case when charset in ('ISO-8859-1', 'ISO-8859-15', 'WIN1252') then '\xbf' else '?' end::bytea; end if;
  return rowgate.encode_text(left(value, length(value) / 2), name) || rowgate.encode_text(substr(value, length(value) / 2 + 1), name);
end $$;

create or replace function rowgate.decode_text(value bytea, name text) returns text
language sql immutable as $$ select convert_from(value, replace(rowgate.charset(name), 'ASCII', 'LATIN1')) $$;

create or replace function rowgate.charset_ids() returns jsonb
language sql immutable parallel safe as $$
  select '{"US7ASCII": 1, "WE8ISO8859P1": 31, "WE8ISO8859P15": 46, "WE8MSWIN1252": 178, "UTF8": 871, "AL32UTF8": 873}'::jsonb
$$;

-- A character set by Oracle's number for it; 0 is the database's own.
create or replace function rowgate.charset_by_id(id numeric) returns text
language sql immutable parallel safe as $$
  select coalesce(min(key), nullif(id, 0)::text) from jsonb_each(rowgate.charset_ids()) where value::numeric = id
$$;
