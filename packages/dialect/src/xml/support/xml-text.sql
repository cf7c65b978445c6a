-- Writing and reading the text of XML.

-- XML has no way to write most control characters, so they become the replacement character.
create or replace function rowgate.xml_escape(value text) returns text
language sql immutable parallel safe as $$
  select regexp_replace(
    replace(replace(replace(replace(replace(value, '&', '&amp;'), '<', '&lt;'), '>', '&gt;'), '"', '&quot;'), '''', '&apos;'),
    '[\x01-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]', chr(65533), 'g')
$$;

create or replace function rowgate.xml_attribute(value text) returns text
language sql immutable parallel safe as $$
  select replace(replace(replace(rowgate.xml_escape(value), chr(9), '&#9;'), chr(10), '&#10;'), chr(13), '&#13;')
$$;

-- DBMS_XMLGEN.CONVERT
create or replace function rowgate.xml_convert(value text, decodes integer) returns text
language sql immutable parallel safe as $$
  select case decodes
    when 1 then replace(replace(replace(replace(replace(value,
      '&lt;', '<'), '&gt;', '>'), '&quot;', '"'), '&apos;', ''''), '&amp;', '&')
    else rowgate.xml_escape(value)
  end
$$;

-- A name that is computed must not be able to carry markup.
create or replace function rowgate.xml_name(name text) returns text
language plpgsql immutable parallel safe as $$
begin
  if name is null or name !~ '^[A-Za-z_\u00C0-\uFFFD][-.:0-9A-Za-z_\u00B7-\uFFFD]*$' then
    perform rowgate.raise_error(31011, 'XML parsing failed: a computed name is not a valid XML name');
  end if;
  return name;
end $$;

create or replace function rowgate.xml_instruction(name text, value text) returns xml
language plpgsql immutable parallel safe as $$
begin
  if strpos(value, '?>') > 0 then
    perform rowgate.raise_error(19042, 'a processing instruction cannot hold "?>"');
  end if;
  return concat('<?', name, ' ' || ltrim(value), '?>')::xml;
end $$;

create or replace function rowgate.xml_document(value text) returns xml
language plpgsql immutable strict as $$
declare
  reason text;
begin
  return xmlparse(document ltrim(value, chr(65279)));
exception when invalid_xml_document or invalid_xml_content then
  get stacked diagnostics reason = pg_exception_detail;
  perform rowgate.raise_error(31011, 'XML parsing failed: ' || split_part(reason, chr(10), 1));
end $$;

-- Without the declaration and the DOCTYPE, so that it can stand inside an element.
create or replace function rowgate.xml_content(value xml) returns xml
language plpgsql immutable strict parallel safe as $$
begin
  if not starts_with(value::text, '<?xml') and strpos(value::text, '<!DOCTYPE') = 0 then return value; end if;
  return regexp_replace(value::text,
    '^(?:<\?xml\s[^>]*>\s*)?((?:\s|<!--(?:[^-]|-[^-])*-->)*)(?:<!DOCTYPE[^[>]*(?:\[[^]]*\]\s*)?>\s*)?', '\1')::xml;
end $$;

create or replace function rowgate.xml_declare(value xml, version text, rest text) returns xml
language sql immutable strict parallel safe as $$
  select ('<?xml version="' || version || '"' || rest || '?>' || chr(10) || rowgate.xml_content(value)::text)::xml
$$;

-- Elements go on lines of their own, unless they hold text: white space there would change it.
create or replace function rowgate.xml_indent(value xml, width integer) returns xml
language plpgsql immutable strict parallel safe as $$
declare
  tokens constant text[] := array(
    select token[1] from regexp_matches(value::text,
      '<!--(?:[^-]|-[^-])*-->|<!\[CDATA\[(?:[^]]|\][^]]|\]\]+[^]>])*\]\]+>|<(?:[^>"'']|"[^"]*"|''[^'']*'')*>|[^<]+', 'g') token);
  lines text[] := '{}';
  depth integer := 0;
  -- The depth of the element whose text is being copied.
  verbatim integer;
  token text;
  previous text := '';
begin
  foreach token in array tokens loop
    continue when verbatim is null and token ~ '^\s+$';
    if verbatim is null and (token !~ '^<' or starts_with(token, '<![')) then verbatim := depth; end if;
    if starts_with(token, '</') then depth := depth - 1; end if;
    if verbatim is null and starts_with(token, '</') and previous ~ '^<[^/!?].*(?<!/)>$' then
      lines[cardinality(lines)] := left(lines[cardinality(lines)], -1) || '/>';
    elsif verbatim is null and previous <> '' then
      lines := array_append(lines, chr(10) || repeat(' ', depth * width) || token);
    else
      lines := array_append(lines, token);
    end if;
    if depth < verbatim then verbatim := null; end if;
    if token ~ '^<[^/!?].*(?<!/)>$' then depth := depth + 1; end if;
    previous := token;
  end loop;
  return (array_to_string(lines, '') || chr(10))::xml;
end $$;

-- PostgreSQL's name for one of Oracle's character set numbers. 0 is "as the document says".
create or replace function rowgate.xml_charset(id numeric) returns name
language sql stable parallel safe as $$
  select case
    when id in (0, 1, 871, 873) then 'UTF8'
    when id = 31 then 'LATIN1'
    when id = 46 then 'LATIN9'
    when id = 178 then 'WIN1252'
    else rowgate.fail(1482, 'unsupported character set', null::text)
  end::name
$$;

create or replace function rowgate.xml_encode(value text, charset numeric) returns bytea
language sql stable strict parallel safe as $$ select convert_to(value, rowgate.xml_charset(charset)) $$;

create or replace function rowgate.xml_decode(value bytea, charset numeric) returns text
language sql stable strict parallel safe as $$
  select convert_from(value, coalesce(
    case when charset = 0 then substring(encode(substr(value, 1, 100), 'escape'), '^<\?xml[^>]*encoding=.([-\w]+)') end,
    rowgate.xml_charset(charset)))
$$;
