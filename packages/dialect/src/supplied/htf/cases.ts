import type { Case } from '../case.ts';

export const cases: Case[] = [
  ["htf.anchor('/a', htf.bold('x'), cattributes => 'id=\"1\"')", '<A HREF="/a" id="1"><B>x</B></A>'],
  ["htf.header(2, htf.escape_sc('<&\">'), cnowrap => 'y')", '<H2 NOWRAP>&lt;&amp;&quot;&gt;</H2>'],
];
