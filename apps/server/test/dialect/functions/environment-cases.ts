import type { Case } from '../harness.ts';
import { ora, refused } from './failures.ts';

export const environmentCases: Case[] = [
  ["rawtohex(hextoraw('aBc'))", '0ABC'],
  ['length(sys_guid())', 32],
  ["rawtohex('AB')", '4142'],
  ["hextoraw('xy')", ora(1465)],
  ['length(rawtohex(sys_guid()))', 32],
  ["rawtohex(standard_hash('abc'))", 'A9993E364706816ABA3E25717850C26C9CD0D89D'],
  ["rawtohex(standard_hash('abc', 'MD5'))", '900150983CD24FB0D6963F7D28E17F72'],
  ["substr(standard_hash('abc', 'SHA256'), 1, 16)", 'BA7816BF8F01CFEA'],
  ["ora_hash('a')", refused('STANDARD_HASH')],
  ["vsize('é') || vsize(100) || vsize(-1.5) || vsize(sysdate)", '2247'],
  ["case when user = sys_context('userenv', 'current_schema') then length(user) * 0 end", 0],
  ["sys_context('APEX$SESSION', 'APP_USER')", null],
  ["nvl(v('APP_USER'), 'nobody')", 'nobody'],
  ["userenv('LANG')", 'US'],
  ["sys_context('USERENV', 'ISDBA')", refused('ISDBA')],
  ["sys_context('userenv', 'client_identifier')", null],
  ["select sum(column_value) v from table(sys.odcinumberlist(1, '2'))", 3],
];
