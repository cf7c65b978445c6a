import { randomBytes } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { block, byUri, media, out, post, postJson } from '../support/templates.ts';

const store = block(
  'begin delete from files; insert into files values ({contentType}, {body}); {name} := {filename} || {title}; end;',
  out('name'),
);
const server = useServer({
  settings: { limits: { bodySize: '300 KB', formFields: 5, depth: 4 } },
  sql: 'create table files (kind varchar2(200), content blob);',
  templates: byUri({
    file: {
      POST: { ...store, accepts: ['image/*', 'multipart/form-data'] },
      GET: media('select kind, content from files'),
    },
    fields: { POST: block('begin {x} := {a}; {y} := {b}; end;', out('x'), out('y')) },
    text: { POST: block('begin {x} := :body_text || length(:body_text); end;', out('x')) },
  }),
});

const image = randomBytes(200_000);
const stored = async () => {
  const response = await server.fetch('file');
  return [response.headers.get('content-type'), image.equals(Buffer.from(await response.arrayBuffer()))];
};
function form(...parts) {
  const data = new FormData();
  for (const part of parts) data.append(...part);
  return post(data);
}
const file = (type, name = 'é.png') => ['file', new Blob([image], { type }), name];
const urlEncoded = (body, parameters = '') =>
  post(body, { 'content-type': `application/x-www-form-urlencoded${parameters}` });

test('a raw body is stored byte for byte', async () => {
  expect(await server.status('file', post(image, { 'content-type': 'image/gif' }))).toBe(200);
  expect(await stored()).toEqual(['image/gif', true]);
});

test("a multipart form's file gives the body, its type and its name", async () => {
  expect(await server.json('file', form(['title', '☃'], file('image/png')))).toEqual({ name: 'é.png☃' });
  expect(await stored()).toEqual(['image/png', true]);
});

test('a file input that was left empty is no file', async () => {
  const body =
    '--b\r\nContent-Disposition: form-data; name="file"; filename=""\r\nContent-Type: application/octet-stream\r\n\r\n\r\n--b--\r\n';
  expect(await server.json('file', post(body, { 'content-type': 'multipart/form-data; boundary=b' }))).toEqual({
    name: null,
  });
});

test.each([
  ['a type that is not accepted', 'file', () => post('x'), 415],
  ['a file that is not accepted', 'file', () => form(file('text/html')), 415],
  ['two files', 'file', () => form(['a', new Blob(['1']), 'a'], ['b', new Blob(['2']), 'b']), 400],
  ['a form without a boundary', 'file', () => post('x', { 'content-type': 'multipart/form-data' }), 400],
  [
    'a form that is cut short',
    'file',
    () =>
      post('--b\r\nContent-Disposition: form-data; name="a"\r\n\r\nx', {
        'content-type': 'multipart/form-data; boundary=b',
      }),
    400,
  ],
  ['too many parts', 'fields', () => form(...[...'abcdef'].map((name) => [name, '1'])), 413],
  ['too many fields', 'fields', () => urlEncoded('a&b&c&d&e&f'), 413],
  ['too many bytes', 'text', () => post(randomBytes(400_000)), 413],
  [
    'too many bytes, in chunks',
    'text',
    () => ({ ...post(new Blob([randomBytes(400_000)]).stream()), duplex: 'half' }),
    413,
  ],
  ['broken JSON', 'fields', () => postJson('{"a":'), 400],
  ['deep JSON', 'fields', () => postJson('{"a":[[[[1]]]]}'), 400],
  ['half a character', 'fields', () => postJson('{"a":"\\ud800"}'), 400],
  ['a form that is not UTF-8', 'fields', () => urlEncoded('a=caf%E9'), 400],
  ['an unknown charset', 'text', () => post('x', { 'content-type': 'text/plain; charset=klingon' }), 415],
  ['an unknown coding', 'text', () => post('x', { 'content-encoding': 'compress' }), 415],
])('%s is refused', async (_name, uri, init, status) => {
  expect(await server.json(uri, init())).toMatchObject({ status, detail: expect.any(String) });
});

test.each([
  ['JSON', 'fields', postJson('{"a":"\\u0000"}')],
  ['a form', 'fields', urlEncoded('a=%00')],
])('a NUL in %s is refused by name', async (_name, uri, init) => {
  expect(await server.json(uri, init)).toMatchObject({ status: 400, detail: expect.stringContaining('NUL') });
});

test('JSON fields keep their digits, and nested values stay JSON', async () => {
  const answer = await server.json('fields', postJson('{"a": 8200357849092798618, "b": {"c": [1.50]}}'));
  expect(answer).toEqual({ x: '8200357849092798618', y: '{"c": [1.50]}' });
});

test.each([
  ['JSON with a mark', postJson('\uFEFF{"a":"café €"}')],
  ['JSON in UTF-16', postJson(Buffer.from('\uFEFF{"a":"café €"}', 'utf16le'))],
  ['a form in Windows-1252', urlEncoded('a=caf%E9+%80', '; charset=ISO-8859-1')],
  ['a form from a file', urlEncoded('\uFEFFa=café+€\r\n')],
])('%s reads like a clean body', async (_name, init) => expect((await server.json('fields', init)).x).toBe('café €'));

test('the text of a body can be used twice', async () => {
  expect(await server.json('text', post('né'))).toEqual({ x: 'né2' });
});

test('any text comes through each kind of form unchanged', async () => {
  const texts = fc.string({ unit: 'grapheme', minLength: 1 }).filter((text) => !/[\0\r\n\uFEFF]/.test(text));
  const property = fc.asyncProperty(texts, async (a) => {
    for (const init of [postJson(JSON.stringify({ a })), post(new URLSearchParams({ a })), form(['a', a])]) {
      expect((await server.json('fields', init)).x).toBe(a);
    }
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
});
