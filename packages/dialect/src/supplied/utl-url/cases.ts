import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  ["utl_url.escape('http://h/a b?x=1&y=<2>')", 'http://h/a%20b?x=1&y=%3C2%3E'],
  ["begin {v} := utl_url.escape('a/b c&é', true, 'UTF-8'); end;", 'a%2Fb%20c%26%C3%A9'],
  ["utl_url.escape('é')", '%E9'],
  ["utl_url.unescape('a%20b+%C3%a9', url_charset => 'AL32UTF8')", 'a b+é'],
  ["utl_url.unescape('%E9')", 'é'],
  ["utl_url.unescape('100%')", ora(29262)],
  ['utl_url.unescape(null)', null],
];
