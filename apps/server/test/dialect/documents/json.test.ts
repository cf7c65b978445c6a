import { cases, fails, useDialect } from '../harness.ts';
import schema from './schema.sql?raw';

/** Joined to other text, JSON arrives as the very characters that were made. */
const text = (json) => `${json} || ''`;
const DOC = `'{"z": 1.50, "a": {"y": "é \\"q\\"", "b": [1, 2, 3]}, "big": 8200357849092798618123, "t": true, "nil": null, "e": "",
  "when": "2024-05-01T10:30:00+02:00", "a b": 7, "rows": [{"n": 1, "s": "pen", "k": ["x", "y"]}, {"n": "20", "s": "ink"}]}'`;
const value = (path, clauses = '') => `json_value(${DOC}, '${path}' ${clauses})`;
const query = (path, clauses = '') => text(`json_query(${DOC}, '${path}' ${clauses})`);
const holds = (condition) => `case when ${condition} then 'yes' when not (${condition}) then 'no' end`;
const rows = (table, columns) => `select listagg(${columns}, ' ') v from ${table}`;

const dialect = useDialect(schema);

cases(dialect, 'generation', [
  [text("json_object('z' value 1, key 'a' value 'x', 'm' : null, 'k' is 0.50)"), '{"z":1,"a":"x","m":null,"k":0.5}'],
  [text("json_object('a' value null, 'b' value '' absent on null)"), '{}'],
  [text("json{'a' value 1, 'b': json[1, null, json{}], dummy, 'c': json []}"), '{"a":1,"b":[1,{}],"dummy":"X","c":[]}'],
  [text('json{*}'), '{"DUMMY":"X"}'],
  [text("json{'a': 1]"), fails(/Expected/)],
  [text('json_object()'), '{}'],
  [text('json_array()'), '[]'],
  [text("json_array(1, null, 'a', -0.5, 8200357849092798618123)"), '[1,"a",-0.5,8200357849092798618123]'],
  [text('json_array(null, 1 null on null returning clob)'), '[null,1]'],
  [text(`json_object('a"' || 1 value '"\\' || chr(10) || chr(1) || 'é/')`), '{"a\\"1":"\\"\\\\\\n\\u0001é/"}'],
  [
    text("json_array(date '2024-05-01', timestamp '2024-05-01 10:00:00.5', timestamp '2024-05-01 10:00:00 +02:00')"),
    '["2024-05-01T00:00:00","2024-05-01T10:00:00.500000","2024-05-01T10:00:00+02:00"]',
  ],
  [
    text("json_array(hextoraw('0aff'), interval '1 02:00:00' day to second, interval '1-2' year to month)"),
    '["0AFF","P1DT2H","P1Y2M"]',
  ],
  [
    text("json_object('a' value json_array(json_object('b' value 1)), 'c' value '[1]', 'd' value '[1]' format json)"),
    '{"a":[{"b":1}],"c":"[1]","d":[1]}',
  ],
  [text("json_array('true' format json, '{a:1}' format json)"), '[true,{"a":1}]'],
  [text("json_array('1],[2' format json)"), fails(/ORA-40441/)],
  [text("json_object('a' value 1, 'a' value 2 with unique keys)"), fails(/ORA-40473/)],
  [text("json_object(trim(' ') value 1)"), fails(/ORA-40595/)],
  [
    text(`json_array(${Array.from({ length: 150 }, (_, n) => n)})`),
    JSON.stringify(Array.from({ length: 150 }, (_, n) => n)),
  ],
  ["utl_raw.cast_to_varchar2(json_array('é' returning blob))", '["é"]'],
  [`select ${text('json_object(*)')} v from shelf where id = 1`, '{"ID":1,"LABEL":"Top"}'],
  [
    `select ${text("json_object(s.*, b.Title, 'p' value price)")} v from shelf s join book b on b.shelf_id = s.id where b.id = 12`,
    '{"ID":1,"LABEL":"Top","Title":"birch","p":0.5}',
  ],
  [
    `select ${text('json_array(json_object(spot), json_array(tags), spot)')} v from book where id = 9`,
    '[{"CITY":"Cork","FLOOR":2},["a","b"],{"CITY":"Cork","FLOOR":2}]',
  ],
  [`select ${text('json_arrayagg(price order by id desc)')} v from book`, '[0.5,12.5]'],
  [
    `select ${text('json_arrayagg(price order by id desc null on null returning clob)')} v from book`,
    '[null,0.5,12.5]',
  ],
  [`select ${text('json_arrayagg(price)')} v from book where id = 100`, '[]'],
  [`select ${text('json_arrayagg(price)')} v from book where id = 0`, null],
  [`select ${text('json_objectagg(key label value id)')} v from shelf`, '{"Top":1,"Low":2,"Bare":3}'],
  [`select ${text('json_objectagg(key value value)')} v from (select 'k' key, 1 value from dual)`, '{"k":1}'],
  [
    `select ${text("json_object('n' value count(*), 'ids' value json_arrayagg(id order by id))")} v from book`,
    '{"n":3,"ids":[9,12,100]}',
  ],
  [
    `select ${text("json_arrayagg(json_object('id' value s.id, 'books' value (select json_arrayagg(b.id order by b.id) from book b where b.shelf_id = s.id)) order by s.id)")} v from shelf s`,
    '[{"id":1,"books":[9,12]},{"id":2,"books":[100]},{"id":3,"books":null}]',
  ],
  [
    `with t as (select json_object('id' value id) j from shelf where id = 1) select ${text('json_arrayagg(j)')} v from t`,
    '[{"id":1}]',
  ],
  [`select ${text('json_array(native)')} v from note where id = 1`, '[{"n":5,"name":"Ada"}]'],
  [
    "declare j clob; begin select json_arrayagg(id order by id returning clob) into j from shelf; {v} := j || json_object('b' value true); end;",
    '[1,2,3]{"b":true}',
  ],
  ['json_object(1 + 1)', fails(/needs a key/)],
]);

cases(dialect, 'nesting in answers', [
  ["json_object('a' value json_array(1))", { a: [1] }],
  ['select json_arrayagg(id order by id returning clob) v from shelf', [[1, 2, 3]]],
  ['select (select json_arrayagg(id order by id) from shelf) v from dual', [[1, 2, 3]]],
  ['select j v from (select json_array(1) j from dual)', [[1]]],
  ['case when 1 = 1 then json_array(1) end', [1]],
  ["coalesce(json_query(null, '$'), json_array())", []],
  [`json_query(${DOC}, '$.a.b')`, [1, 2, 3]],
  ["'[1]'", '[1]'],
]);

cases(dialect, 'querying', [
  [value('$.a.y'), 'é "q"'],
  [value('$.z'), '1.5'],
  [value('$.big'), '8200357849092798618123'],
  [`to_char(${value('$.big', 'returning number')} + 1)`, '8200357849092798618124'],
  [value('$.t'), 'true'],
  [value('$.t', 'returning number'), 1],
  [value('$.nil', "default 'x' on empty"), null],
  [value('$.e'), null],
  [value('$."a b"'), '7'],
  [value('$.A'), null],
  [value('$.a'), null],
  [value('$.a.b[last]'), '3'],
  [value('$.a.b[last - 1]'), '2'],
  [value('$.a.b[*]'), null],
  [value('$.z[0]'), '1.5'],
  [value('$.rows[1].n', 'returning number'), 20],
  [value('$.a.y', 'returning number'), null],
  [value('$.a.y', 'returning number default -1 on error'), -1],
  [value('$.z', 'returning number(2)'), 2],
  [value('$.big', 'returning number(5)'), null],
  [value('$.a.y', 'returning varchar2(2)'), null],
  [value('$.a.y', 'returning varchar2(1) truncate'), 'é'],
  [value('$.when', 'returning timestamp'), '2024-05-01T08:30:00Z'],
  [value('$.when', 'returning date'), '2024-05-01T00:00:00Z'],
  [`json_value('"2023-02-30"', '$' returning date)`, null],
  [value('$.none', "default 'e' on empty default 'x' on error"), 'e'],
  [value('$.none', "default 'x' on error"), 'x'],
  [value('$.none', 'error on error'), fails(/ORA-40462/)],
  [value('$.none', 'error on error null on empty'), null],
  [value('$.a', 'error on error'), fails(/ORA-40456/)],
  [value('$.a.b[*]', 'error on error'), fails(/ORA-40470/)],
  ["json_value('{', '$.a')", null],
  ["json_value('{', '$.a' default 'bad' on error)", 'bad'],
  ["json_value('{', '$.a' error on error)", fails(/ORA-40441/)],
  ["json_value(null, '$.a' default 'bad' on error)", null],
  ["json_value('{a: ''x'', b: [+1, .5,],}', '$.b[1]')", '0.5'],
  ['json_value(to_blob(utl_raw.cast_to_raw(\'{"a":"é"}\')) format json, \'$.a\')', 'é'],
  [
    [
      value('$.a.b.size()'),
      value('$.a.type()'),
      value('$.rows[0].s.upper()'),
      value('$.rows.n.sum()'),
      value('$.a.b[*].count()'),
    ].join(' || '),
    '3objectPEN213',
  ],
  [query('$.a'), '{"y":"é \\"q\\"","b":[1,2,3]}'],
  [query('$.a.b[0, 2]'), null],
  [query('$.a.b[2, 0 to 1]', 'with wrapper'), '[3,1,2]'],
  [query('$.a.b', 'with array wrapper'), '[[1,2,3]]'],
  [query('$.a.b', 'with conditional wrapper'), '[1,2,3]'],
  [query('$.rows.s', 'with conditional wrapper'), '["pen","ink"]'],
  [query('$.a.*', 'with wrapper'), '["é \\"q\\"",[1,2,3]]'],
  [query('$..n', 'with wrapper'), '[1,"20"]'],
  [query('$.t'), 'true'],
  [query('$.t', 'returning varchar2 disallow scalars'), null],
  [query('$.rows[0].s', 'omit quotes'), 'pen'],
  [query('$.none', 'with wrapper'), null],
  [query('$.none', 'empty array on empty'), '[]'],
  [query('$.a.b[*]', 'error on error'), fails(/ORA-40480/)],
  [value('strict $.a'), fails(/strict mode/)],
  [value('$.a['), fails(/Expected an index/)],
  ["json_value('{}', '$.' || 'a')", fails(/one string literal/)],
]);

cases(
  dialect,
  'filters',
  [
    ['@.n > 5', ['ink']],
    ['5 > @.n', ['pen']],
    ['@.s == "pen" || @.n == 20', ['pen', 'ink']],
    ['@.n >= 1 && !(@.s == "pen")', ['ink']],
    ['exists(@.k)', ['pen']],
    ['@.k == "y"', ['pen']],
    ['@.s != 3', null],
    ['@.s != null', ['pen', 'ink']],
    ['@.s in ("ink", "pad")', ['ink']],
    ['@.s starts with "p"', ['pen']],
    ['@.s has substring "nk"', ['ink']],
    ['@.s like "_e%"', ['pen']],
    ['@.s like_regex "^i"', ['ink']],
    ['@.k.size() == 2', ['pen']],
    ['@.n == $n', ['ink']],
  ].map(([filter, found]) => [`json_query(${DOC}, '$.rows[*]?(${filter}).s' passing 20 as "n" with wrapper)`, found]),
);

cases(dialect, 'conditions', [
  [holds(`json_exists(${DOC}, '$.nil')`), 'yes'],
  [holds(`json_exists(${DOC}, '$.none')`), 'no'],
  [holds(`json_exists(${DOC}, '$?(@.t == true && @.rows.s == $s)' passing 'ink' as "s")`), 'yes'],
  [holds("json_exists('{', '$')"), 'no'],
  [holds("json_exists('{', '$' true on error)"), 'yes'],
  [holds("'{a: TRUE}' is json"), 'yes'],
  [holds("'{a: 1}' is json (strict)"), 'no'],
  [holds('\'{"a": b}\' is not json'), 'yes'],
  [holds("'[1 2]' is json"), 'no'],
  [holds("'[,]' is json"), 'no'],
  [holds(`'[{"a": 1, "a": 2}]' is json with unique keys`), 'no'],
  [holds("'[]' is json object"), 'no'],
  [holds("'' is json"), null],
  [holds(`json_equal('{"a": 1, "b": 2}', '{"b":2.0,"a":1}')`), 'yes'],
  ["begin insert into note (doc) values ('{'); exception when others then {v} := sqlcode; end;", '-2290'],
]);

cases(dialect, 'documents', [
  [text(`json_serialize('{ "b" : [ 1, "a b" ], "a" : 2 }')`), '{"b":[1,"a b"],"a":2}'],
  [
    text(`json_serialize('{"a":1,"b":[1,{"c":"x"}]}' pretty)`),
    '{\n  "a" : 1,\n  "b" :\n  [\n    1,\n    {\n      "c" : "x"\n    }\n  ]\n}',
  ],
  [text(`json_serialize('["é😀"]' returning clob ascii)`), '["\\u00E9\\uD83D\\uDE00"]'],
  [text("json_serialize('{')"), fails(/ORA-40441/)],
  [
    text(
      `json_mergepatch('{"z":1,"b":{"c":1,"d":2},"n":null,"x":0}', '{"a":{"k":null},"b":{"c":null},"x":null,"z":[2]}')`,
    ),
    '{"z":[2],"b":{"d":2},"n":null,"a":{}}',
  ],
  [text(`json_array(json('{"b":1,"a":2}'), json_scalar('x'), treat('[1]' as json))`), '[{"b":1,"a":2},"x",[1]]'],
  ["json_transform('{}', set '$.a' = 1)", fails(/JSON_MERGEPATCH/)],
]);

cases(dialect, 'JSON_TABLE', [
  [
    rows(
      `json_table(${DOC}, '$.rows[*]' columns (i for ordinality, n number path '$.n', s varchar2(9) path '$.s'))`,
      'i || s || (n + 1)',
    ),
    '1pen2 2ink21',
  ],
  [
    rows(
      `json_table(${DOC}, '$.rows[*]' columns s, k varchar2(20) format json, has number exists path '$.k', w varchar2(5) exists path '$.k')`,
      's || k || has || w',
    ),
    'pen["x","y"]1true ink0false',
  ],
  [
    rows(
      `json_table(${DOC}, '$' columns (z number, nested path '$.rows[*]' columns (s path '$.s', nested '$.k[*]' columns (i for ordinality, k path '$'))))`,
      'z || s || i || k',
    ),
    '1.5pen1x 1.5pen2y 1.5ink',
  ],
  [
    rows(
      `json_table(${DOC} columns (nested a.b[0 to 1] columns (b number path '$'), nested "rows"[*] columns (s)))`,
      "b || '/' || s",
    ),
    '1/ 2/ /pen /ink',
  ],
  [rows(`json_table('[{"a":"x"},{}]', '$[*]' columns (a number default 0 on error default 9 on empty))`, 'a'), '0 9'],
  [rows(`json_table('[{"a":"x"}]', '$[*]' error on error columns (a number))`, 'a'), fails(/ORA-01722/)],
  ["select count(*) v from json_table('nonsense', '$[*]' columns (a))", 0],
  [rows("note n, json_table(n.doc, '$.list[*]' columns (a number path '$.a')) j", 'n.id || j.a'), '11 12'],
  ["select count(*) v from note n left join json_table(n.doc, '$.list[*]' columns (a)) j on 1 = 1", 3],
  [`select o v from json_table(${DOC}, '$' columns (o clob format json path '$.a.b'))`, [[1, 2, 3]]],
  [
    `declare n number := 0; begin for r in (select * from json_table('[1,2]', '$[*]' columns (x number path '$'))) loop n := n + r.x; end loop; {v} := n; end;`,
    '3',
  ],
]);

cases(
  dialect,
  'dot notation',
  [
    ['n.doc.Name', 'Ada'],
    ['n.doc.name', null],
    ['n.doc."to".city', 'Cork'],
    ['n.doc."to"', '{"z":1,"city":"Cork"}'],
    ['n.doc.list[1].a', '2'],
    ['n.doc.list.a', '[1,2]'],
    ['n.doc.n.number() + 1', 6],
    ['n.doc.list.size()', 2],
    ['n.native.n', 5],
    ['n.native.name.string()', 'Ada'],
    [holds("n.doc.Name = 'Ada' and n.doc.n > 4"), 'yes'],
    [holds("n.native.name = 'Ada' and n.native.n > 4"), 'yes'],
  ].map(([expression, expected]) => [`select ${expression} v from note n where id = 1`, expected]),
);

cases(dialect, 'indexes and virtual columns', [
  [
    `create table ticket (
       doc clob check (doc is json), bytes blob check (bytes is json), native json,
       due date as (json_value(doc, '$.due' returning date)),
       tags varchar2(40) as (json_query(doc, '$.tags')));
     create unique index ticket_id on ticket (json_value(doc, '$.id' returning number error on error));
     create index ticket_name on ticket t (t.doc.name);
     create index ticket_code on ticket (json_value(bytes, '$.code' returning varchar2(9)));
     create index ticket_size on ticket t (t.native.items.size());
     insert into ticket (doc) values ('{"id": 1, "due": "2024-05-01", "tags": ["a"]}');
     select to_char(due, 'DD') || tags v from ticket`,
    '01["a"]',
  ],
  [`insert into ticket (doc) values ('{"id": 1.0}')`, fails(/unique|ORA-00001/i)],
]);
