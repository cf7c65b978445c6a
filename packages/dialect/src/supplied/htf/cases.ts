import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["htf.anchor('/a', htf.bold('x'), cattributes => 'id=\"1\"')", '<A HREF="/a" id="1"><B>x</B></A>'],
  ["htf.header(2, htf.escape_sc('<&\">'), cnowrap => 'y')", '<H2 NOWRAP>&lt;&amp;&quot;&gt;</H2>'],
  [
    "htf.formopen('/go') || htf.formcheckbox('a', cchecked => 'y') || htf.formsubmit || htf.formclose",
    '<FORM ACTION="/go" METHOD="POST"><INPUT TYPE="checkbox" NAME="a" VALUE="on" CHECKED><INPUT TYPE="submit" VALUE="Submit"></FORM>',
  ],
  [
    "htf.formtextarea2('t', 2, 9, cwrap => 'hard') || htf.teletype('x')",
    '<TEXTAREA NAME="t" ROWS=2 COLS=9 WRAP="hard"></TEXTAREA><TT>x</TT>',
  ],
];
