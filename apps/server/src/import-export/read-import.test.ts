import fc from 'fast-check';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { filesIn, readImport } from './read-import.ts';

const TEXT = 'uri: notes/{id}\nhandlers: {}\n# café\n';

function zip(files, level = 6) {
  const entries = Object.entries(files).map(([path, content]) => [path, Buffer.from(content)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level }));
}

/** Overwrites every occurrence of some bytes, to make what our own zip writer would not. */
function patched(bytes, from, to) {
  return Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');
}

const directoryOf = (bytes) => bytes.indexOf('PK\x01\x02');
const read = async (bytes, name = '') => readImport(await filesIn(name, bytes));

test("reads a macOS zip: a folder inside, resource forks, UTF-8 names that don't say so", async () => {
  const bytes = zip({
    'My API/': '',
    'My API/cafe__.yaml': TEXT,
    'My API/.DS_Store': '\0',
    '__MACOSX/My API/._a.yaml': '\0',
  });
  expect(await read(patched(bytes, 'cafe__', 'cafe\xcc\x81'))).toMatchObject({
    templates: [{ id: 'café', text: TEXT }],
    notes: [],
  });
});

test('reads a Windows zip: backslashes, a DOS code page, UTF-16 and CRLF', async () => {
  const content = Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`, 'utf16le');
  const bytes = zip({ 'api\\Templates\\caf_.YML': content, 'api\\Thumbs.db': '\0' }, 0);
  expect(await read(patched(bytes, 'caf_', 'caf\x82'))).toMatchObject({
    templates: [{ id: 'café', text: TEXT }],
    notes: [],
  });
});

test('takes the templates and migrations of a zipped project, and names the rest', async () => {
  const bytes = zip({
    'site/rowgate.yaml': 'schema: x',
    'site/public/data.json': '{}',
    'site/templates/notes.yaml': TEXT,
    'site/migrations/001.sql': 'create table t (n number);',
  });
  expect(await read(bytes)).toMatchObject({
    templates: [{ id: 'notes' }],
    files: [{ path: 'migrations/001.sql', text: 'create table t (n number);' }],
    notes: ['Left out, as they are not templates: site/rowgate.yaml, site/public/data.json.'],
  });
});

test('a single file takes its id from its name, or else from its URI', async () => {
  expect((await read(Buffer.from(TEXT), 'C:\\api\\memo.yaml')).templates[0].id).toBe('memo');
  expect((await read(Buffer.from(TEXT))).templates[0].id).toBe('notes-id');
});

test.each([
  ['an empty file', () => read(Buffer.alloc(0)), 'is empty'],
  ['another kind of file', () => read(Buffer.from('x'), 'a.txt'), 'Nothing can be imported from a.txt'],
  ['binary data', () => read(Buffer.from([1, 2, 0]), 'a.yaml'), 'a.yaml cannot be read'],
  ['a zip in name only', () => read(Buffer.from(TEXT), 'a.zip'), 'a.zip is not a zip'],
  ['an empty zip', () => read(zip({})), 'There are no files'],
  ['half a zip', () => read(zip({ 'a.yaml': TEXT }).subarray(0, 70)), 'cut short'],
  ['a changed byte', () => read(patched(zip({ 'a.yaml': TEXT }, 0), 'notes', 'nodes')), 'a.yaml fails its checksum'],
  ['a path that climbs', () => read(zip({ '../a.yaml': TEXT })), 'points outside'],
])('refuses %s', async (_, attempt, reason) => {
  await expect(attempt()).rejects.toMatchObject({ code: 'bad-import', message: expect.stringContaining(reason) });
});

test('says that a zip is encrypted', async () => {
  const bytes = zip({ 'a.yaml': TEXT });
  bytes[directoryOf(bytes) + 8] |= 1;
  await expect(read(bytes)).rejects.toThrow('a.yaml is encrypted');
});

test('holds a zip to the limits, and to the sizes that it states', async () => {
  const stating = (size) => {
    const bytes = zip({ 'a.yaml': ' '.repeat(1e6) });
    bytes.writeUInt32LE(size, directoryOf(bytes) + 24);
    return bytes;
  };
  await expect(read(stating(2 ** 30))).rejects.toMatchObject({ code: 'import-too-large' });
  await expect(read(stating(10))).rejects.toThrow('too many bytes');
  const crowd = Object.fromEntries(Array.from({ length: 25_001 }, (_, index) => [`${index}.yaml`, '']));
  await expect(read(zip(crowd, 0))).rejects.toThrow('25000 entries');
});

test('a damaged zip is refused or gives the same text, never another', async () => {
  const whole = zip({ 'templates/a.yaml': TEXT });
  const property = fc.asyncProperty(fc.nat(whole.length - 1), fc.nat(255), async (at, byte) => {
    const bytes = Buffer.from(whole).fill(byte, at, at + 1);
    const outcome = await read(bytes, 'a.zip').then(
      ({ templates }) => templates[0].text,
      ({ code }) => code,
    );
    expect([TEXT, 'bad-import', 'import-too-large']).toContain(outcome);
  });
  await fc.assert(property, { seed: 5, numRuns: 500 });
});

test("other tools' JSON is no template, and ORDS calls in prose are pointed out", () => {
  const files = { 'app/manifest.json': '{"title": "x"}', 'app/guide.md': 'Run `ords.define_module(...)`.' };
  const offered = Object.entries(files).map(([path, text]) => ({ path, bytes: Buffer.from(text) }));
  expect(() => readImport(offered)).toThrow(/quoted in app\/guide\.md/);
});
