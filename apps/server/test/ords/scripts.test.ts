import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { get, inBlock, MODULE, numbered, rehearse, scriptsOf } from './rehearse.ts';

/** Runs all the cases' scripts together, once. `check` gets the result, the case's base path and the case. */
function together(title, cases, scriptOf, check) {
  describe(title, () => {
    const all = {};
    beforeAll(async () => {
      Object.assign(
        all,
        await rehearse(
          cases.map((each, n) => `${numbered(scriptOf(each), n)}\n/\n`.replace(/\/\s+\/\n$/, '/\n')).join(''),
        ),
      );
    });
    test.each(cases.map((each, n) => [String(each[0]).slice(0, 60), each, n]))('%s', (_, each, n) =>
      check(all, `a${n}/`, each),
    );
  });
}

const quotedTexts = fc
  .sample(fc.array(fc.string({ unit: fc.constantFrom(...`cb';/-*:\n é`) }), { maxLength: 5 }), { seed: 7, numRuns: 40 })
  .map((texts) => {
    const literals = texts.map((text, index) => (index % 2 ? `q'[${text}]'` : `'${text.replaceAll("'", "''")}'`));
    return [[`'x'`, ...literals, `'x'`].join('||'), '', `x${texts.join('')}x`];
  });

const SOURCES = [
  [`'a''b' || unistr('\\000a\\00e9\\\\') || chr(33)`, '', "a'b\né\\!\n"],
  [`q'[a']' || q'~b]'~' || nq'{c}'`, '', "a'b]'c"],
  ['s', `s clob := to_clob('a') || null || 1;`, 'a1'],
  [`replace(s, '#T#', upper(trim(' t ')))`, `s constant varchar2(9) default 'x #T#';`, 'x T'],
  [
    `wrap('a')`,
    `function wrap(t varchar2, e varchar2 := ')') return varchar2 is begin return '(' || t || e; end;`,
    '(a)',
  ],
  [`case when 1 in (2, 3) then 'a' else 'b' end`, '', 'b'],
  [`apex_string.join(apex_t_varchar2('a', '', 'b'))`, '', 'a\n\nb\n'],
  [Array.from({ length: 500 }, () => `'x'`).join('||'), '', 'x'.repeat(500)],
  ...quotedTexts,
];

together(
  'a source is worked out from',
  SOURCES,
  ([source, declarations]) => inBlock(get(`'b'`, source), declarations),
  ({ at }, base, [, , expected]) => expect(at(`${base}b`).template.handlers.GET.source.trim()).toBe(expected.trim()),
);

const FOLLOWED = [
  ['a loop over a range', inBlock(`for i in 1 .. 2 loop ${get(`'p' || i`)} end loop;`)],
  [
    'a loop over a list',
    inBlock(
      `for i in l.first .. l.last loop ${get('l(i)')} end loop;`,
      `type t is table of varchar2(9); l t := t('p1', 'p2');`,
    ),
  ],
  [
    'a loop over a query',
    inBlock(`for r in (select 'p1' p from dual union all select 'p2' from dual) loop ${get('r.p')} end loop;`),
  ],
  [
    'a loop over records',
    inBlock(
      `l(1).p := 'p1'; l(2).p := 'p2'; while i < l.count loop i := i + 1; ${get('l(i).p')} end loop;`,
      'i integer := 0; type r is record (p varchar2(9)); type t is table of r index by pls_integer; l t;',
    ),
  ],
  ['a local procedure', inBlock(`add('p1'); add(p => 'p2');`, `procedure add(p varchar2) is begin ${get('p')} end;`)],
  [
    'a stored procedure',
    `create procedure install is begin ${MODULE} ${get(`'p1'`)} ${get(`'p2'`)} end;\n/\nexec install`,
  ],
  ['dynamic SQL', inBlock(`${get(`'p1'`)} execute immediate q'[begin ${get(':1')} end;]' using 'p2';`)],
  ['SQL*Plus variables', `define n = 2\nrem it's fine\n${inBlock(get(`'p1'`) + get(`'p&n'`))}`],
  [
    'blocks without a slash',
    `begin ${MODULE} ${get(`'p1'`)} end;\nselect * from user_ords_modules;\nbegin ${get(`'p2'`)} end; /`,
  ],
  [
    'a unit without a slash',
    `create procedure p is begin null; end p;\nbegin ${MODULE} ${get(`'p1'`)} ${get(`'p2'`)} end;`,
  ],
  [
    'a block after one that does not parse',
    `begin what is this; end;\nBEGIN ${MODULE} ${get(`'p1'`)} ${get(`'p2'`)} end;`,
  ],
  ['single calls', `exec ${MODULE}\ncall ${get(`'p1'`)}\n${get(`'p2'`)}`],
  [
    'a check of what exists',
    inBlock(
      `select count(*) into n from user_ords_modules where name = 'm'; if n = 1 then ${get(`'p1'`)} end if; begin select 1 into n from user_ords_roles where name = 'none'; exception when no_data_found then ${get(`'p2'`)} end;`,
      'n number;',
    ),
  ],
  [
    'a spooled export',
    `EXPORT_SCHEMA\n-------------\n${inBlock(get(`'p1'`) + get('p'), `p varchar2(9) := 'p2';`)}1 row selected.`,
  ],
  ['ORDS_ADMIN', inBlock(`${get(`'p1'`)} ords_metadata.ords_admin.define_handler('HR', 'm', 'p2', p_source => 'x');`)],
  ['a deleted handler', inBlock(`${get(`'p1'`)} ${get(`'p2'`)} ${get(`'p3'`)} ords.delete_handler('m', 'p3', 'GET');`)],
  [
    'ORDS_SERVICES',
    `declare m number; begin m := ords_services.create_module(p_name => 'm', p_uri_prefix => 'a/'); for i in 1 .. 2 loop m := m + 0 * ords_services.add_handler(p_template_id => ords_services.add_template(m, 'p' || i), p_source => 'x'); end loop; end;`,
  ],
];

together(
  'an import follows',
  FOLLOWED.filter(([name]) => !/slash|parse|calls|spooled|ADMIN/.test(name)),
  ([, script]) => script,
  ({ uris }, base) => expect(uris.filter((uri) => uri.startsWith(base))).toEqual([`${base}p1`, `${base}p2`]),
);

test.each(FOLLOWED.filter(([name]) => /slash|parse|calls|spooled|ADMIN/.test(name)))(
  'an import follows %s',
  async (_, script) => {
    expect((await rehearse(script)).uris).toEqual(['a/p1', 'a/p2']);
  },
);

together(
  'the privilege for',
  [
    ['/a/*', 'b', { roles: ['r'] }, 'imported'],
    ['a/b/:x', 'b/:id', { roles: ['r'] }, 'imported'],
    ['/a/b*', 'bc/d', { roles: ['r'] }, 'imported'],
    ['/a/b/*', 'bc', undefined, 'imported'],
    ['/a/b/c', 'b/:id', { roles: ['r'] }, 'attention'],
    ['/a/b/*', 'b', { roles: ['r'] }, 'attention'],
    ['/a/b/secret/*', 'b/{path}', { roles: ['r'] }, 'attention'],
    ['/a/b/:id/pay', 'b/:id', undefined, 'imported'],
  ],
  ([guarded, pattern]) =>
    inBlock(
      `${get(`'${pattern}'`)} ords.create_privilege('p', 'r'); ords.create_privilege_mapping('p', '${guarded}');`,
    ),
  ({ at }, base, [, pattern, require, outcome]) => {
    const { template, reports } = at(base + pattern);
    expect([template.require, reports[0].outcome]).toEqual([require, outcome]);
  },
);

test('the most specific privilege decides, and leaves alone a template that never gets its URLs', async () => {
  const guard = (role, pattern) => `r(1) := '${role}'; p(1) := '${pattern}'; ords.define_privilege('${role}', r, p);`;
  const calls = get(`'b/boss'`) + get(`'b/:id'`) + guard('staff', '/a/*') + guard('boss', '/a/b/boss');
  const { converted } = await rehearse(inBlock(calls, 'r owa.vc_arr; p owa.vc_arr;'));
  expect(converted.map(({ template }) => template.require.roles)).toEqual([['boss'], ['staff']]);
});

test("reads APEX's export of a RESTful service, and nothing else in it", async () => {
  const content = await rehearse(`begin wwv_flow_api.import_begin(p_default_workspace_id => 1); end;\n/
    begin
      wwv_flow_api.create_restful_module(p_id => wwv_flow_api.id(41000000000000000001), p_name => 'm', p_uri_prefix => 'a/');
      wwv_flow_api.create_restful_template(p_id => 2 + wwv_flow_api.g_id_offset, p_module_id => 41000000000000000001, p_uri_template => 'b/{id}');
      wwv_flow_api.create_restful_handler(p_id => 3, p_template_id => 2, p_source_type => 'QUERY', p_format => 'CSV',
        p_source => wwv_flow_string.join(wwv_flow_t_varchar2('select :id', 'from dual')));
      wwv_flow_api.create_restful_param(p_handler_id => 3, p_name => 'ID', p_source_type => 'HEADER', p_param_type => 'INT');
    end;`);
  expect(content.converted[0].template.handlers).toEqual({
    GET: {
      type: 'csv',
      parameters: [{ name: 'ID', source: 'uri', type: 'integer' }],
      source: 'select :id\nfrom dual\n',
    },
  });
  expect(content.migration).toEqual([]);
});

test('a base path and a pattern are joined with one slash', async () => {
  const pairs = [
    ['/x/', 'y'],
    ['v/', '/y/'],
    ['w', '.'],
    ['/', ':id'],
  ];
  const calls = pairs.map(
    ([base, pattern], n) => `exec ords.define_service('m${n}', '${base}', '${pattern}', p_source => 'x')`,
  );
  expect((await rehearse(calls.join('\n'))).uris.sort()).toEqual([':id', 'v/y/', 'w/', 'x/y']);
});

test('patterns for the same URIs become one template, and each handler keeps its names and its protection', async () => {
  const {
    converted: [{ template }, ...others],
  } = await rehearse(
    inBlock(`${get(`'b/:id'`)} ords.define_service('n', 'a/b', ':key', 'PUT', 'json/collection', 'begin null; end;');
      ords.set_module_privilege('n', 'p');`),
  );
  expect([template.handlers.PUT, others]).toEqual([
    {
      type: 'plsql',
      require: 'signed-in',
      parameters: [{ name: 'key', alias: 'id', source: 'uri' }],
      source: 'begin null; end;',
    },
    [],
  ]);
});

together(
  'a handler that is not imported is reported',
  [
    [
      `ords.define_template('m', 'b'); ${get(`'b'`)} ords.define_template('m', 'b');`,
      /defines its module or template again/,
    ],
    [get(`'b'`, 'elsewhere.source_of(1)'), /ELSEWHERE/],
    [get(`':a*/b'`), /must end the pattern/],
    [get(`'b', 'OPTIONS'`), /answers OPTIONS itself/],
  ],
  ([call]) => inBlock(call),
  ({ refused }, base, [, reason]) => expect(refused.find(({ uri }) => uri.startsWith(base)).reason).toMatch(reason),
);

test.each([
  [inBlock(`ords.define_handler('m' 'b');`), /^api\.sql:2:\d+: /],
  [inBlock(get(`'b'`, `'select`)), /^api\.sql:2:\d+: /],
  [inBlock(`for r in (select * from routes) loop ${get('r.p')} end loop;`), /^api\.sql:2:\d+: .*ROUTES/],
])('a script that cannot be run is refused with the place: %#', async (script, message) => {
  await expect(rehearse(script)).rejects.toThrow(message);
});

test('the migration has what is left, without the clearing up, the queries and the calls of ORDS', async () => {
  const { migration, uris, transcript } = await rehearse(`drop table t;
    begin execute immediate 'drop sequence s'; end;\n/\ncreate table t (n number);
    create procedure seed is begin insert into t values (1); end;\n/
    begin execute immediate 'create sequence s'; seed; ${MODULE} ${get(`'b'`)} end;\n/\nselect * from t;`);
  expect([uris, transcript.removals[0].line]).toEqual([['a/b'], 1]);
  expect(migration.join('\n')).toMatch(/^create table t[\s\S]*create sequence s[\s\S]*seed/);
  expect(migration.join('\n')).not.toMatch(/drop|ords\.|select/);
});

test('the files of a folder are one import, in whatever order they depend on one another', async () => {
  const { uris, migration } = await rehearse({
    'api/a-rows.sql': 'insert into t values (1);',
    'api/get.sql': `begin ${get(`'b'`)} end;`,
    'api/module.txt': `exec ${MODULE}`,
    'api/tables.sql': 'create table t (n number);',
    'api/uninstall.sql': `exec ords.delete_module('m')`,
    'api/package.json': '{}',
  });
  expect([uris, migration]).toEqual([['a/b'], ['create table t (n number)', 'insert into t values (1)']]);
});

test('an installer is followed with its arguments, and what it does not run is left out', async () => {
  const { uris, migration } = await rehearse({
    'install.sql': '@@db/tables.sql parcels\n@@db/api.sql',
    'db/tables.sql': 'create table &1 (n number);',
    'db/api.sql': inBlock(get(`'b'`)),
    'upgrades/1.0-to-1.1.sql': 'alter table parcels add old number;',
    'test/fixtures.sql': 'insert into parcels values (1);',
  });
  expect([uris, migration]).toEqual([['a/b'], ['create table parcels (n number)']]);
});

test("Liquibase's changelogs are run in their order", async () => {
  const log = (content) =>
    `<databaseChangeLog xmlns="http://www.liquibase.org/xml/ns/dbchangelog">${content}</databaseChangeLog>`;
  const { uris, migration } = await rehearse({
    'controller.xml': log('<include file="table.xml"/><include file="api.xml"/>'),
    'table.xml': log(
      '<changeSet id="1" author="a"><createTable tableName="t"><column name="n" type="number"/></createTable></changeSet>',
    ),
    'api.xml': log(
      `<changeSet id="2" author="a"><sql splitStatements="false"><![CDATA[${inBlock(get(`'b'`))}]]></sql></changeSet>`,
    ),
  });
  expect([uris, migration]).toEqual([['a/b'], [expect.stringMatching(/create table "?t\b/i)]]);
});

test.each([
  ['create table "HR"."T" (n number);', 'hr'],
  ['connect scott/tiger\ncreate table t (n number);', 'scott'],
  ['create table t (n number);', undefined],
])('the schema of %j', (script, schema) => {
  expect(scriptsOf({ 'api.sql': `${script}\n${inBlock(get(`'b'`))}` }).schema?.toLowerCase()).toBe(schema);
});

test('two schemas keep their aliases in the URIs', async () => {
  const schema = (name) => `exec ords.enable_schema(true, '${name}')\n${inBlock(get(`'b'`))}`;
  expect((await rehearse(schema('ONE') + schema('TWO'))).uris).toEqual(['one/a/b', 'two/a/b']);
});

test.each([
  ['UTF-16 with CRLF', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', (text) => Buffer.from(text, 'latin1')],
])('a script in %s reads the same', async (_, encode) => {
  const { at } = await rehearse({ 'api.sql': encode(inBlock(get(`'b'`, `'é\nü'`))) });
  expect(at('a/b').template.handlers.GET.source).toBe('é\nü\n');
});
