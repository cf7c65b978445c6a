import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["apex_escape.html('</''>')", '&lt;&#x2F;&#x27;&gt;'],
  ["begin apex_escape.set_html_escaping_mode('B'); {v} := apex_escape.html('</'); end;", '&lt;/'],
  ["apex_escape.html_trunc('<bc', 2) || apex_escape.html_attribute('a-b c\"é')", '&lt;ba-b&#x20;c&#x22;&#xE9;'],
  ["apex_escape.html_allowlist('<h1>a<script>b</h1><h1 x>')", '<h1>a&lt;script&gt;b</h1>&lt;h1 x&gt;'],
  ["apex_escape.js_literal('O''B <😀')", "'O\\u0027B \\u003C\\uD83D\\uDE00'"],
  ["apex_escape.js_literal('a b', null)", 'a\\x20b'],
  ["apex_escape.json('\"O''B\\/' || chr(10) || chr(1))", '\\"O\\u0027B\\\\\\/\\n\\u0001'],
  ["apex_escape.regexp('a-b.[c]\\') || apex_escape.css_selector('a@b.c_d')", 'a\\-b\\.\\[c\\]\\\\a\\@b\\.c_d'],
  ["apex_escape.csv('a,\"b\"') || apex_escape.csv('=1') || apex_escape.csv('-1.5')", '"a,""b""" =1-1.5'],
  [
    "begin apex_escape.set_csv_parameters(p_separated_by => ';'); {v} := apex_escape.csv('a,b') || apex_escape.csv('<b>;</b>', p_strip_html => true); end;",
    'a,b";"',
  ],
];
