-- XPath 1.0 over XMLTYPE. PostgreSQL's needs one root, so the content is wrapped in <r>, which stands for the document.

create or replace function rowgate.xml_text(value xml) returns text
language sql stable strict parallel safe as $$
  select content from xmltable('/r' passing (xmlelement(name r, rowgate.xml_content(value))) columns content text path 'string(.)')
$$;

create or replace function rowgate.xml_root(value xml, property text) returns text
language sql stable strict parallel safe as $$
  select nullif(rowgate.xml_convert((xpath(property || '(/*)', value))[1]::text, 1), '') where value is document
$$;

-- Moves a path into the wrapper, and gives its names the prefix of the default namespace if there is one.
create or replace function rowgate.xml_wrapped_path(path text, default_prefix text) returns text
language plpgsql immutable strict parallel safe as $$
declare
  token text;
  previous text := '|';
  result text := '';
  depth integer := 0;
  starts_operand boolean;
begin
  for token in
    select part[1] from regexp_matches(path,
      '"[^"]*"|''[^'']*''|[\d.]+|[A-Za-z_\u0080-\uFFFD][-.\w\u0080-\uFFFD]*(?:\s*\(|::|:[-.*\w\u0080-\uFFFD]+)?|//|[<>!]=|\S', 'g') part
  loop
    starts_operand := previous ~ '^(?:[-+|=<>,[]|[<>!]=| .*)$|\($';
    if starts_operand and token in ('/', '//') then result := result || '/r';
    elsif starts_operand and depth = 0 and token !~ '^[()"''\d]' and (token !~ '\($' or token ~ '^(?:text|node)\s*\(') then
      result := result || '/r/';
    end if;
    if token ~ '^(?:and|or|div|mod)\s*\(?$' and not starts_operand and previous !~ '^(?://?|@)$|::$' then
      token := ' ' || token || ' ';
    elsif token ~ '^[A-Za-z_\u0080-\uFFFD][^:(]*$' and previous not in ('@', 'attribute::') then
      token := default_prefix || token;
    end if;
    depth := depth + case token when '[' then 1 when ']' then -1 else 0 end;
    result := result || token;
    previous := token;
  end loop;
  return case result when '/r/' then '/r/node()' else result end;
end $$;

-- `namespaces` is written as in a tag: xmlns="urn:a" xmlns:b="urn:b".
create or replace function rowgate.xml_nodes(value xml, path text, namespaces text) returns xml[]
language plpgsql stable parallel safe as $$
declare
  declared text[] := '{}';
begin
  if namespaces is not null then
    declared := array(
      select array[coalesce(part[1], 'rowgate-default'), part[2]]
      from regexp_matches(namespaces, 'xmlns(?::([^\s=]+))?\s*=\s*["'']?([^\s"'',]+)', 'g') part);
  end if;
  if value is null then return null; end if;
  return xpath(
    rowgate.xml_wrapped_path(path, case when 'rowgate-default' = any (declared) then 'rowgate-default:' else '' end),
    xmlelement(name r, rowgate.xml_content(value)), declared);
end $$;

-- Oracle escapes quotes in text too, and code that joins strings this way undoes exactly that.
create or replace function rowgate.xml_extract(value xml, path text, namespaces text) returns xml
language sql stable parallel safe as $$
  select string_agg(
    case when starts_with(node, '<') then node else replace(replace(replace(node, '"', '&quot;'), '''', '&apos;'), '&#x0d;', chr(13)) end,
    '' order by n)::xml
  from unnest(rowgate.xml_nodes(value, path, namespaces)::text[]) with ordinality found(node, n)
$$;

create or replace function rowgate.xml_extract_value(value xml, path text, namespaces text) returns text
language plpgsql stable parallel safe as $$
declare
  nodes constant xml[] := rowgate.xml_nodes(value, path, namespaces);
begin
  if cardinality(nodes) > 1 then perform rowgate.raise_error(19025, 'EXTRACTVALUE returns value of only one node'); end if;
  if xpath_exists('/r/*/*', xmlelement(name r, nodes[1])) then
    perform rowgate.raise_error(19026, 'EXTRACTVALUE can only retrieve value of leaf node');
  end if;
  return nullif(rowgate.xml_text(nodes[1]), '');
end $$;

-- Keeps elements out of the default namespace of the element that they are put into.
create or replace function rowgate.xml_reset_namespace(value xml) returns text
language sql stable strict parallel safe as $$
  select string_agg(regexp_replace(markup::text, '^(<[^\s/>!?]+)(?![^>]*\sxmlns=)(?=[\s/>])', '\1 xmlns=""'), '' order by n)
  from xmltable('/r/node()' passing (xmlelement(name r, value)) columns n for ordinality, markup xml path '.')
$$;
