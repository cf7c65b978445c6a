import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Problem } from '../../problems/problem.ts';
import { readImport } from '../read-import.ts';

const WORKSHOP = readFileSync(new URL('../../../test/ords/workshop.sql', import.meta.url), 'utf8');
const MODULE = `ords.define_module('m', '/a/');`;
const get = (pattern, source = `'select 1 from dual'`) =>
  `ords.define_handler('m', ${pattern}, p_source => ${source});`;
const inBlock = (body, declarations = '') => `declare ${declarations} begin ${MODULE}\n${body} end;\n/\n`;

const readAll = (files) =>
  readImport(Object.entries(files).map(([path, content]) => ({ path, bytes: Buffer.from(content) })));
const read = (script) => readAll({ 'api.sql': script });
const templatesOf = (script) => read(script).converted.map(({ template }) => template);
const urisOf = (script) => templatesOf(script).map(({ uri }) => uri);
const migrationOf = (content) => content.migrations.flatMap(({ statements }) => statements.map(({ text }) => text));

describe('a source is worked out from', () => {
  test.each([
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
    [Array.from({ length: 5000 }, () => `'x'`).join('||'), '', 'x'.repeat(5000)],
  ])('case %#', (source, declarations, expected) => {
    expect(templatesOf(inBlock(get(`'b'`, source), declarations))[0].handlers.GET.source).toBe(expected);
  });

  test('any text, however it is quoted and cut', () => {
    const pieces = fc.array(fc.string({ unit: fc.constantFrom(...`ab';/-*&:\n é`) }), { maxLength: 5 });
    const property = fc.property(pieces, (texts) => {
      const source = [
        `'x'`,
        ...texts.map((text, index) => (index % 2 ? `q'[${text}]'` : `'${text.replaceAll("'", "''")}'`)),
        `'x'`,
      ];
      fc.pre(!texts.some((text) => /^&&?\w+$/.test(text)));
      expect(templatesOf(inBlock(get(`'b'`, source.join('||'))))[0].handlers.GET.source.trim()).toBe(
        `x${texts.join('')}x`,
      );
    });
    fc.assert(property, { seed: 7, numRuns: 200 });
  });
});

test.each([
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
      'i integer := 0; l some_type;',
    ),
  ],
  ['a local procedure', inBlock(`add('p1'); add(p => 'p2');`, `procedure add(p varchar2) is begin ${get('p')} end;`)],
  [
    'a stored procedure',
    `create procedure install is begin ${MODULE} ${get(`'p1'`)} ${get(`'p2'`)} end;\n/\nexec install`,
  ],
  ['dynamic SQL', inBlock(`${get(`'p1'`)} execute immediate q'[begin ${get(':1')} end;]' using 'p2';`)],
  ['SQL*Plus variables', `define n = 2\nrem it's fine\n${inBlock(get(`'p1'`) + get(`'p&n'`))}exit`],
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
      `select count(*) into n from user_ords_modules where name = 'm'; if n = 1 then ${get(`'p1'`)} end if; begin select 1 into n from user_ords_roles; exception when no_data_found then ${get(`'p2'`)} end;`,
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
])('follows %s', (_, script) => expect(urisOf(script)).toEqual(['a/p1', 'a/p2']));

test("reads APEX's export of a RESTful service, and nothing else in it", () => {
  const content = read(`begin wwv_flow_api.import_begin(p_default_workspace_id => 1); end;\n/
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
  expect(content.migrations).toEqual([]);
});

test.each([
  ['/x/', 'y', 'x/y'],
  ['x/', '/y/', 'x/y/'],
  ['x', '.', 'x/'],
  ['/', ':id', ':id'],
])('the base path %s and the pattern %s', (base, pattern, uri) => {
  expect(urisOf(`exec ords.define_service('m', '${base}', '${pattern}', p_source => 'x')`)).toEqual([uri]);
});

test('patterns for the same URIs become one template, and each handler keeps its names and its protection', () => {
  const [template, ...others] = templatesOf(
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

test.each([
  [
    `ords.define_template('m', 'b'); ${get(`'b'`)} ords.define_template('m', 'b');`,
    /api\.sql:2 defines its module or template again/,
  ],
  [get(`'b'`, 'other_schema.source_of(1)'), /source depends on OTHER_SCHEMA\.SOURCE_OF/],
  [get(`':a*/b'`), /must end the pattern/],
  [get(`'b', 'OPTIONS'`), /answers OPTIONS itself/],
  [`ords.define_handler('elsewhere', 'b', p_source => 'x');`, /no DEFINE_MODULE gives the base path of elsewhere/],
])('a handler that is not imported is reported: %s', (call, reason) => {
  expect(read(inBlock(call)).handlers).toMatchObject([
    { outcome: 'unsupported', reason: expect.stringMatching(reason) },
  ]);
});

test.each([
  [inBlock(`ords.define_handler('m' 'b');`), /^api\.sql:2:\d+: /],
  [inBlock(get(`'b'`, `'select`)), /^api\.sql:2:\d+: /],
  [inBlock(get('user')), /:2:1: p_pattern of ORDS\.DEFINE_HANDLER depends on USER/],
  [inBlock(`for r in (select * from routes) loop ${get('r.p')} end loop;`), /depends on the table ROUTES/],
  [inBlock(`if user = 'A' then ${get(`'a'`)} else ${get(`'b'`)} end if;`), /depends on USER/],
  [inBlock(`l(1) := '&path'; ords.define_privilege('p', r, l);`, 'l owa.vc_arr; r owa.vc_arr;'), /depends on &path/],
  [inBlock('loop null; end loop;'), /has not ended/],
  [inBlock('loop s := s || s; end loop;', `s clob := 'x';`), /grows past/],
  [inBlock('again;', 'procedure again is begin again; end;'), /nest more than/],
  [`select 1 from dual\n${inBlock(get(`'b'`)).replace('declare', '')}`, /^api\.sql:2:/],
  [inBlock(''), /No ORDS handler/],
])('a script that cannot be followed is refused with the place: %#', (script, message) => {
  expect(() => read(script)).toThrow(message);
});

test.each([
  ['/a/*', 'b', { roles: ['r'] }, 'imported'],
  ['a/b/:x', 'b/:id', { roles: ['r'] }, 'imported'],
  ['/a/b*', 'bc/d', { roles: ['r'] }, 'imported'],
  ['/a/b/*', 'bc', undefined, 'imported'],
  ['/a/b/c', 'b/:id', { roles: ['r'] }, 'attention'],
  ['/a/b/*', 'b', { roles: ['r'] }, 'attention'],
  ['/a/b/secret/*', 'b/{path}', { roles: ['r'] }, 'attention'],
  ['/a/b/:id/pay', 'b/:id', undefined, 'imported'],
])('the privilege for %s and the pattern %s', (guarded, pattern, require, outcome) => {
  const [{ template, reports }] = read(
    inBlock(
      `${get(`'${pattern}'`)} ords.create_privilege('p', 'r'); ords.create_privilege_mapping('p', '${guarded}');`,
    ),
  ).converted;
  expect([template.require, reports[0].outcome]).toEqual([require, outcome]);
});

test('the most specific privilege decides, and leaves alone a template that never gets its URLs', () => {
  const guard = (role, pattern) => `ords.define_privilege('${role}', owa.vc_arr('${role}'), owa.vc_arr('${pattern}'));`;
  const script = inBlock(get(`'b/boss'`) + get(`'b/:id'`) + guard('staff', '/a/*') + guard('boss', '/a/b/boss'));
  expect(templatesOf(script).map(({ require }) => require.roles)).toEqual([['boss'], ['staff']]);
});

test('the migration has what is left, without the clearing up, the queries and the code that needs ORDS', () => {
  const content = read(`drop table t;\nbegin execute immediate 'drop sequence s'; end;\n/\ncreate table t (n number);
    create package body p as
      function one return number is begin for r in (select ords.id from orders ords) loop null; end loop; return 1; end;
      procedure publish is begin ${MODULE} ${get(`'b'`)} end publish;
    end;\n/\nbegin execute immediate 'create sequence s'; p.publish; end;\n/\nselect * from t;`);
  expect(migrationOf(content)).toEqual([
    'create table t (n number)',
    expect.stringMatching(/return 1; end;\s+procedure publish is begin raise_application_error\([^)]*\); end;\s+end;$/),
    'create sequence s',
  ]);
  expect([content.converted.length, content.notes[1]]).toEqual([1, expect.stringMatching(/^api\.sql:1, 2: Left out/)]);
});

test('the files of a folder are one import, in whatever order they depend on one another', () => {
  const content = readAll({
    'api/get.sql': `begin ${get(`'b'`)} end;`,
    'api/module.sql': `exec ${MODULE}`,
    'api/tables.sql': 'create table t (n number);',
    'api/uninstall.sql': `exec ords.delete_module('m')`,
    'api/package.json': '{}',
  });
  expect([content.converted[0].template.uri, migrationOf(content), content.templates]).toEqual([
    'a/b',
    ['create table t (n number)'],
    [],
  ]);
  expect(content.notes.join('\n')).toMatch(/uninstall\.sql was left out[\s\S]*package\.json/);
});

test.each([
  ['create table "HR"."T" (n number);', 'hr'],
  ['connect scott/tiger\ncreate table t (n number);', 'scott'],
  ['create table t (n number);', undefined],
])('the schema of %j', (script, schema) => expect(read(`${script}\n${inBlock(get(`'b'`))}`).schema).toBe(schema));

test('two schemas keep their aliases in the URIs', () => {
  const schema = (name) => `exec ords.enable_schema(true, '${name}')\n${inBlock(get(`'b'`))}`;
  expect(urisOf(schema('ONE') + schema('TWO'))).toEqual(['one/a/b', 'two/a/b']);
});

test.each([
  ['UTF-16 with CRLF', Buffer.from(`\ufeff${WORKSHOP.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['Windows-1252', Buffer.from(WORKSHOP, 'latin1')],
])('%s reads the same', (_, bytes) => expect(read(bytes)).toEqual(read(WORKSHOP)));

test('a script that is cut anywhere is read or refused, and never crashes the importer', () => {
  const cut = fc.property(fc.nat(WORKSHOP.length), fc.nat(300), (from, length) => {
    try {
      read(WORKSHOP.slice(0, from) + WORKSHOP.slice(from + length));
    } catch (error) {
      expect(error).toBeInstanceOf(Problem);
    }
  });
  fc.assert(cut, { seed: 7, numRuns: 150 });
});
