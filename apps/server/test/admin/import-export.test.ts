import { unzipSync, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { callAdmin, saying } from '../support/admin.ts';
import { useServer } from '../support/server.ts';

const FIRST = "# Kept.\nuri: first\nhandlers:\n  GET: { type: query, source: select 'é' as word }\n";

const server = useServer({
  settings: { dialect: 'postgres' },
  templates: { first: FIRST, second: saying('second', 'two') },
});
const admin = (...call) => callAdmin(server.url, ...call);
const changesOf = ({ templates }) => templates.map(({ id, change }) => `${id} ${change}`);

function zipOf(files) {
  const bytesOf = (content) => Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, content]) => [path, bytesOf(content)]))),
  );
}

test('an export brings deleted templates back, and importing it again changes nothing', async () => {
  const { body: zip, headers } = await admin('GET export');
  expect(headers.get('content-type')).toBe('application/zip');
  await admin('DELETE templates/first');

  const preview = await admin('POST import?preview=true', zip);
  expect([preview.body.applied, changesOf(preview.body)]).toEqual([false, ['first added', 'second unchanged']]);
  expect(await server.status('first')).toBe(404);

  expect((await admin('POST import', zip, { 'content-type': 'application/zip' })).body.applied).toBe(true);
  expect(await server.json('first')).toEqual([{ word: 'é' }]);
  expect((await admin('GET templates/first/text')).body.text).toBe(FIRST);

  expect(changesOf((await admin('POST import', zip)).body)).toEqual(['first unchanged', 'second unchanged']);
  expect((await admin('GET templates/first/history')).body.revisions).toHaveLength(2);
});

test('exports chosen templates', async () => {
  expect(Object.keys(unzipSync((await admin('GET export?id=second')).body))).toEqual(['templates/second.yaml']);
  expect((await admin('GET export?id=second&id=none')).status).toBe(404);
});

test('one invalid or clashing template stops the whole import', async () => {
  const { status, body } = await admin(
    'POST import',
    zipOf({
      'good.json': saying('good', 'x'),
      'second.json': saying('second', 'changed'),
      'thief.json': saying('first', 'x'),
      'FIRST.json': saying('upper', 'x'),
      'again/good.json': saying('again', 'x'),
      'typo.yaml': 'uri: [',
      'table.json': { uri: 't', handlers: { GET: { type: 'query', source: 'select * from nowhere' } } },
      'a?b.json': saying('colon', 'x'),
    }),
  );
  expect([status, body.code]).toEqual([422, 'import-refused']);
  expect(body.detail).toContain('The first fault is in thief: uri: the template first matches the same URIs');
  expect(changesOf(body.import).join(', ')).toBe(
    'good added, second changed, thief clash, FIRST clash, good clash, typo invalid, table invalid, a?b invalid',
  );
  expect([await server.status('good'), await server.json('second')]).toEqual([404, [{ word: 'two' }]]);
});

test('two templates may swap their URIs in one import', async () => {
  await admin('POST import', zipOf({ 'a.json': saying('left', 'a'), 'b.json': saying('right', 'b') }));
  await admin('POST import', zipOf({ 'a.json': saying('right', 'a'), 'b.json': saying('left', 'b') }));
  expect([await server.json('left'), await server.json('right')]).toEqual([[{ word: 'b' }], [{ word: 'a' }]]);
});

test('templates that come with migrations may use tables that are not there yet', async () => {
  const template = { uri: 'later', handlers: { GET: { type: 'query', source: 'select n from later' } } };
  const migration = 'create table later (n integer);';
  const { body } = await admin(
    'POST import',
    zipOf({ 'templates/later.json': template, 'migrations/1.sql': migration }),
  );
  expect(body).toMatchObject({ applied: true, files: [{ path: 'migrations/1.sql', text: migration }] });
});

test('imports a single file, and explains a form upload or a mistyped preview', async () => {
  const file = Buffer.from(FIRST.replace('first', 'single'));
  expect((await admin('POST import?name=one.yaml&preview=yes', file)).status).toBe(400);
  expect((await admin('POST import', file, { 'content-type': 'multipart/form-data; boundary=x' })).status).toBe(415);
  expect(changesOf((await admin('POST import?name=one.yaml', file)).body)).toEqual(['one added']);
});
