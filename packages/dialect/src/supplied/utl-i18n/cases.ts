import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  ["rawtohex(utl_i18n.string_to_raw('é€', 'WE8ISO8859P1'))", 'E9BF'],
  ["utl_i18n.raw_to_char('80', 'WE8MSWIN1252')", '€'],
  ["rawtohex(utl_i18n.string_to_raw('a😀', 'AL16UTF16')) || utl_i18n.string_to_raw('я', 'CL8KOI8R')", '0061D83DDE00D1'],
  ["utl_i18n.raw_to_nchar('61003DD800DE', 'AL16UTF16LE') || utl_i18n.raw_to_char('93FA', 'JA16SJIS')", 'a😀日'],
  ["utl_i18n.raw_to_char('41', 'KLINGON')", ora(1482)],
  ["utl_i18n.map_charset('utf-8', utl_i18n.generic_context, utl_i18n.iana_to_oracle)", 'AL32UTF8'],
  ["utl_i18n.map_charset('we8iso8859p1') || utl_i18n.map_charset('none')", 'ISO-8859-1'],
  ["utl_i18n.escape_reference('a < é€', 'WE8ISO8859P1')", 'a &lt; é&#x20ac;'],
  ["utl_i18n.unescape_reference('&lt;&#233;&#x20AC;&yuml;&Auml; &amp;lt; &none; &#0; &')", '<é€ÿÄ &lt; &none; &#0; &'],
  ["utl_i18n.validate_character_encoding('é')", 0],
  ["nls_charset_id('AL16UTF16')", 2000],
];
