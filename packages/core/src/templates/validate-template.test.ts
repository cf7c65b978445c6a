import fc from 'fast-check';
import { expect, test } from 'vitest';
import { errorAt } from '../documents/diagnostic.ts';
import { formatDiagnostic, placeInFile } from '../documents/place-in-file.ts';
import { templateJsonSchema } from './template-schema.ts';
import { readTemplate } from './validate-template.ts';

const report = (text) => readTemplate(text).diagnostics.map((it) => formatDiagnostic('t.yaml', text, it));
const withHandler = (...lines) =>
  `uri: a/{id}\nhandlers:\n  GET:\n    source: x\n${lines.map((it) => `    ${it}\n`).join('')}`;
const withParameter = (fields) => withHandler('type: plsql', 'parameters:', `  - { ${fields} }`);

test.each([
  ['', /^t.yaml:1:1: the file is empty/],
  ['uri: a\n\thandlers: {}', /^t.yaml:2:\d+: not valid YAML.*tabs/],
  ['```yaml\nuri: a\n```', /Markdown fence/],
  ['// note\n{\n  "uri": "a"\n}', /starts with #/],
  ['etag:\u00a0none\nuri: a', /no-break space/],
  [withHandler('pageSize: "5"'), /^t.yaml:3:3: handlers.GET.type: is missing$/],
  ['uri: a\nuri: b', /^t.yaml:2:1: not valid YAML: duplicated/],
  ['['.repeat(100_000), /^t.yaml:\d+:\d+: .*nest/],
  ['uri: a/{id\nhandlers: {}', /^t.yaml:1:8: uri: this \{ is never closed/],
  ['uri: a\nhandler: {}', /handlers: is missing\n.*:2:1: handler: is not a known field; did you mean handlers\?/],
  ['version: 2\nuri: a\nhandlers: {}', /^t.yaml:1:1: version: this release reads format version 1 only/],
  ['uri: a\nrequire:\nhandlers: {}', /require: must be signed-in/],
  ['uri: a/{current_user}\nhandlers: {}', /^t.yaml:1:9: uri: current_user says who is calling/],
  ['uri: a/:id\nhandlers: {}', /^t.yaml:1:8: warning: uri: .*write \{id\}/],
  ['uri: a\nhandlers: { POST: { type: query, source: x } }', /POST.type: a query handler only reads/],
  [withHandler('type: querry'), /^t.yaml:5:11: handlers.GET.type: must be one of query, media/],
  [withHandler('type: query', 'Type: media'), /^t.yaml:6:\d+: handlers.GET.Type: repeats type/],
  [withHandler('type: query', 'accepts: [png]'), /accepts.0: must be one media type/],
  [withParameter('name: id, source: uri, access: out'), /^t.yaml:7:42: .*can only be in/],
  [withParameter('name: ID, source: header'), /its source must be uri/],
  [withParameter('name: current_user, source: header'), /filled by the server/],
  [withParameter('name: n, alias: Content-Length, source: header, access: out'), /frames the message/],
  [withParameter('name: n, alias: X-APEX-FORWARD, source: header, access: inout'), /controls must be out/],
])('%j is reported with its place', (text, expected) => expect(report(text).join('\n')).toMatch(expected));

test("keys and keywords may be spelt as the guide's tables have them", () => {
  const text = `URI: a\nETag: None\nhandlers:\n  post:\n    type: PL/SQL\n    accepts: image/*, text/plain\n    source: x
    description:\n    parameters: [{ Name: n, Source: Header, Access: INOUT, Type: Integer }]`;
  const parameters = [{ name: 'n', source: 'header', access: 'inout', type: 'integer' }];
  const POST = { type: 'plsql', accepts: ['image/*', 'text/plain'], source: 'x', parameters };
  expect(readTemplate(text)).toMatchObject({
    template: { uri: 'a', etag: 'none', handlers: { POST } },
    diagnostics: [],
  });
});

test('JSON loads, indented with tabs too', () => {
  const template = { uri: 'a', handlers: { GET: { type: 'query', source: 'x' } } };
  expect(readTemplate(JSON.stringify(template, null, '\t')).template).toEqual(template);
});

test('a file that is not YAML still tells its URI', () => {
  expect(readTemplate('uri: notes/{id}\nhandlers: [').uri.text).toBe('notes/{id}');
});

test.each([
  ['source: |\n  one\n    two !\n', 2, 7, [3, 9]],
  ['source: >-\n  one\n  two !\n', 1, 9, [3, 7]],
  ['source: "one\\n\\"two\\" !"', 2, 7, [1, 23]],
  ["source: 'it''s !'", 1, 6, [1, 16]],
])('a place within %j is found in the file', (text, line, column, expected) => {
  expect(Object.values(placeInFile(text, errorAt('source', '', line, column)))).toEqual(expected);
});

test('a damaged file gives a template or a placed error, and never throws', () => {
  const sound = withParameter('name: n, source: header');
  const property = fc.property(fc.nat(sound.length), fc.nat(9), fc.string({ maxLength: 4 }), (at, cut, added) => {
    const text = sound.slice(0, at) + added + sound.slice(at + cut);
    expect(readTemplate(text).template ?? report(text)[0].match(/^t.yaml:\d+:\d+: /)).toBeTruthy();
  });
  fc.assert(property, { seed: 5, numRuns: 1000 });
});

test('the JSON Schema describes the same fields', () => {
  expect(templateJsonSchema()).toMatchObject({ required: ['uri', 'handlers'], additionalProperties: false });
});
