import { type Case, ora } from '../case.ts';

export const cases: Case[] = [
  ["dbms_lob.getlength(to_clob('héllo'))", 5],
  ['dbms_lob.getlength(empty_blob())', 0],
  ["dbms_lob.substr(to_clob('abcdef'), 2, 3)", 'cd'],
  ["dbms_lob.substr(to_clob('abcdef'), offset => 5)", 'ef'],
  ["dbms_lob.substr(to_clob('abcdef'), 2, 0)", null],
  ["rawtohex(dbms_lob.substr(to_blob('010203'), 2, 2))", '0203'],
  ["dbms_lob.instr(to_clob('banana'), 'an', 1, 2)", 4],
  ["dbms_lob.instr(to_blob('000100'), hextoraw('00'), 2)", 3],
  ["dbms_lob.compare(to_clob('a'), to_clob('a')) || dbms_lob.compare(to_clob('a'), to_clob('b'))", '0-1'],
  [
    `declare c clob; begin dbms_lob.createtemporary(c, true, dbms_lob.call); {v} := dbms_lob.getlength(c);
       dbms_lob.append(c, 'abc'); dbms_lob.writeappend(c, 2, 'defg'); dbms_lob.write(c, 1, 7, 'x');
       {v} := {v} || c; dbms_lob.trim(c, 2); {v} := {v} || c; dbms_lob.freetemporary(c); end;`,
    '0abcde xab',
  ],
  ["declare c clob; begin dbms_lob.append(c, 'a'); end;", ora(6502)],
  ["declare c clob := 'abcd'; begin dbms_lob.copy(c, to_clob('xyz'), 2, 2, 2); {v} := c; end;", 'ayzd'],
  [
    `declare c clob := 'abcde'; n integer := 2; p integer := 1; b varchar2(9); begin
       loop dbms_lob.read(c, n, p, b); p := p + n; {v} := {v} || b || n; end loop;
     exception when no_data_found then null; end;`,
    'ab2cd2e1',
  ],
  [
    `declare b blob; c clob; d integer := 1; s integer := 1; l integer := dbms_lob.default_lang_ctx; w integer; begin
       dbms_lob.createtemporary(b, false); dbms_lob.createtemporary(lob_loc => c, cache => false);
       dbms_lob.converttoblob(b, 'né', dbms_lob.lobmaxsize, d, s, nls_charset_id('AL32UTF8'), l, w);
       {v} := d || s || w; d := 1; s := 1;
       dbms_lob.converttoclob(c, b, dbms_lob.lobmaxsize, d, s, dbms_lob.default_csid, l, w); {v} := {v} || c; end;`,
    '430né',
  ],
  [
    `declare c clob := 'abcde'; b blob := hextoraw('010203'); n integer := 9; m integer := 1; begin
       dbms_lob.erase(c, n, 4); dbms_lob.erase(b, m, 2); {v} := c || n || dbms_lob.substr(b); end;`,
    'abc  2010003',
  ],
  ["dbms_lob.getchunksize(to_clob('a'))", 8132],
  [
    "declare c clob := 'a'; begin dbms_lob.writeappend(c, 0, 'b'); exception when dbms_lob.invalid_argval then {v} := sqlcode; end;",
    '-21560',
  ],
];
