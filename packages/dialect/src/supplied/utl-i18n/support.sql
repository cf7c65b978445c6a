create or replace function rowgate.charsets() returns table (oracle text, id integer, iana text, postgres text)
language sql immutable parallel safe as $$
  values
    ('US7ASCII', 1, 'US-ASCII', 'ASCII'), ('WE8ISO8859P1', 31, 'ISO-8859-1', 'ISO-8859-1'),
    ('EE8ISO8859P2', 32, 'ISO-8859-2', 'ISO-8859-2'), ('SE8ISO8859P3', 33, 'ISO-8859-3', 'ISO-8859-3'),
    ('NEE8ISO8859P4', 34, 'ISO-8859-4', 'ISO-8859-4'), ('CL8ISO8859P5', 35, 'ISO-8859-5', 'ISO-8859-5'),
    ('AR8ISO8859P6', 36, 'ISO-8859-6', 'ISO-8859-6'), ('EL8ISO8859P7', 37, 'ISO-8859-7', 'ISO-8859-7'),
    ('IW8ISO8859P8', 38, 'ISO-8859-8', 'ISO-8859-8'), ('WE8ISO8859P9', 39, 'ISO-8859-9', 'ISO-8859-9'),
    ('NE8ISO8859P10', 40, 'ISO-8859-10', 'ISO-8859-10'), ('TH8TISASCII', 41, 'TIS-620', 'WIN874'),
    ('VN8MSWIN1258', 45, 'WINDOWS-1258', 'WIN1258'), ('WE8ISO8859P15', 46, 'ISO-8859-15', 'ISO-8859-15'),
    ('BLT8ISO8859P13', 47, 'ISO-8859-13', 'ISO-8859-13'), ('CEL8ISO8859P14', 48, 'ISO-8859-14', 'ISO-8859-14'),
    ('CL8KOI8U', 51, 'KOI8-U', 'KOI8U'), ('RU8PC866', 152, 'IBM866', 'WIN866'),
    ('EE8MSWIN1250', 170, 'WINDOWS-1250', 'WIN1250'), ('CL8MSWIN1251', 171, 'WINDOWS-1251', 'WIN1251'),
    ('EL8MSWIN1253', 174, 'WINDOWS-1253', 'WIN1253'), ('IW8MSWIN1255', 175, 'WINDOWS-1255', 'WIN1255'),
    ('TR8MSWIN1254', 177, 'WINDOWS-1254', 'WIN1254'), ('WE8MSWIN1252', 178, 'WINDOWS-1252', 'WIN1252'),
    ('BLT8MSWIN1257', 179, 'WINDOWS-1257', 'WIN1257'), ('CL8KOI8R', 196, 'KOI8-R', 'KOI8R'),
    ('AR8MSWIN1256', 560, 'WINDOWS-1256', 'WIN1256'), ('JA16EUC', 830, 'EUC-JP', 'EUC_JP'),
    ('JA16SJIS', 832, 'SHIFT_JIS', 'SJIS'), ('KO16KSC5601', 840, 'EUC-KR', 'EUC_KR'),
    ('KO16MSWIN949', 846, 'KS_C_5601-1987', 'UHC'), ('ZHS16CGB231280', 850, 'GB2312', 'EUC_CN'),
    ('ZHS16GBK', 852, 'GBK', 'GBK'), ('ZHS32GB18030', 854, 'GB18030', 'GB18030'),
    ('ZHT16BIG5', 865, 'BIG5', 'BIG5'), ('UTF8', 871, 'UTF-8', 'UTF8'),
    ('AL32UTF8', 873, 'UTF-8', 'UTF8'), ('AL16UTF16', 2000, 'UTF-16BE', 'UTF16BE'),
    ('AL16UTF16LE', 2002, 'UTF-16LE', 'UTF16LE')
$$;

-- PostgreSQL's name for a character set, given Oracle's or IANA's. NULL is the database's own.
create or replace function rowgate.charset(name text) returns text
language plpgsql immutable parallel safe as $$
declare
  known text;
begin
  if name is null or upper(name) in ('AL32UTF8', 'UTF8', 'UTF-8') then return 'UTF8'; end if;
  select postgres into known from rowgate.charsets()
  where upper(name) in (oracle, iana, postgres) or replace(upper(name), '-', '') = replace(iana, '-', '');
  if known is null then perform rowgate.raise_error(1482, 'unsupported character set'); end if;
  return known;
end $$;

-- The code units of UTF-16.
create or replace function rowgate.utf16_units(value text) returns integer[]
language sql immutable strict parallel safe as $$
  select array(
    select unnest(case when code < 65536 then array[code] else array[55232 + (code >> 10), 56320 + (code & 1023)] end)
    from string_to_table(value, null) as letter, ascii(letter) as code)
$$;

-- A character that the set lacks becomes its replacement character.
create or replace function rowgate.encode_text(value text, name text) returns bytea
language plpgsql immutable as $$
declare
  charset text := rowgate.charset(name);
begin
  if charset = 'ASCII' then return convert_to(regexp_replace(value, '[^\x01-\x7f]', '?', 'g'), 'UTF8'); end if;
  if charset in ('UTF16BE', 'UTF16LE') and value <> '' then
    return string_agg(substr(int4send(case charset when 'UTF16BE' then unit else (unit & 255) * 256 + (unit >> 8) end), 3), '')
      from unnest(rowgate.utf16_units(value)) as unit;
  end if;
  return convert_to(value, regexp_replace(charset, 'UTF16..', 'UTF8'));
exception when untranslatable_character then
  if length(value) = 1 then return case when charset in ('ISO-8859-1', 'ISO-8859-15', 'WIN1252') then '\xbf' else '?' end::bytea; end if;
  return rowgate.encode_text(left(value, length(value) / 2), name) || rowgate.encode_text(substr(value, length(value) / 2 + 1), name);
end $$;

create or replace function rowgate.decode_text(value bytea, name text) returns text
language plpgsql immutable as $$
declare
  charset constant text := rowgate.charset(name);
begin
  if charset not in ('UTF16BE', 'UTF16LE') then return convert_from(value, replace(charset, 'ASCII', 'LATIN1')); end if;
  return unistr(regexp_replace(encode(value, 'hex'), '(..)(..)', case charset when 'UTF16BE' then '\\\1\2' else '\\\2\1' end, 'g'));
end $$;

create or replace function rowgate.charset_ids() returns jsonb
language sql immutable parallel safe as $$ select jsonb_object_agg(oracle, id) from rowgate.charsets() $$;

-- A character set by Oracle's number for it; 0 is the database's own.
create or replace function rowgate.charset_by_id(id numeric) returns text
language sql immutable parallel safe as $$
  select coalesce(min(oracle), nullif($1, 0)::text) from rowgate.charsets() as known where known.id = $1
$$;

-- Where two of Oracle's sets have one name at IANA, the later is meant.
create or replace function rowgate.map_charset(name text, to_oracle boolean) returns text
language sql immutable parallel safe as $$
  select case when to_oracle then oracle else iana end from rowgate.charsets()
  where upper(name) = case when to_oracle then iana else oracle end order by id desc limit 1
$$;

create or replace function rowgate.escape_reference(value text, name text) returns text
language sql immutable as $$
  select string_agg(case
    when ascii(letter) < 128 then replace(rowgate.escape_html(letter), chr(39), '&apos;')
    when rowgate.decode_text(rowgate.encode_text(letter, name), name) = letter then letter
    else '&#x' || to_hex(ascii(letter)) || ';'
  end, '')
  from string_to_table(value, null) as letter
$$;

-- HTML's names for the characters from 160 to 255 are in that order.
create or replace function rowgate.unescape_reference(value text) returns text
language sql immutable parallel safe as $$
  select string_agg(coalesce(chr(case when code between 1 and 55295 or code between 57344 and 1114111 then code end), part[1]), '')
  from regexp_matches(value, '(&(?:#(\d{1,7})|#[xX]([0-9a-fA-F]{1,6})|(\w+));|&|[^&]+)', 'g') as part,
    coalesce(part[2]::integer, ('x' || lpad(part[3], 8, '0'))::bit(32)::integer,
      ('{"quot": 34, "amp": 38, "apos": 39, "lt": 60, "gt": 62, "ndash": 8211, "mdash": 8212, "lsquo": 8216, "rsquo": 8217,
        "ldquo": 8220, "rdquo": 8221, "bull": 8226, "hellip": 8230, "euro": 8364, "trade": 8482}'::jsonb ->> part[4])::integer,
      159 + array_position(case when part[4] is not null then '{
        nbsp, iexcl, cent, pound, curren, yen, brvbar, sect, uml, copy, ordf, laquo, not, shy, reg, macr,
        deg, plusmn, sup2, sup3, acute, micro, para, middot, cedil, sup1, ordm, raquo, frac14, frac12, frac34, iquest,
        Agrave, Aacute, Acirc, Atilde, Auml, Aring, AElig, Ccedil, Egrave, Eacute, Ecirc, Euml, Igrave, Iacute, Icirc, Iuml,
        ETH, Ntilde, Ograve, Oacute, Ocirc, Otilde, Ouml, times, Oslash, Ugrave, Uacute, Ucirc, Uuml, Yacute, THORN, szlig,
        agrave, aacute, acirc, atilde, auml, aring, aelig, ccedil, egrave, eacute, ecirc, euml, igrave, iacute, icirc, iuml,
        eth, ntilde, ograve, oacute, ocirc, otilde, ouml, divide, oslash, ugrave, uacute, ucirc, uuml, yacute, thorn, yuml
      }'::text[] end, part[4])) as code
$$;
