import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { useServer } from '../support/server.ts';
import { block, byUri, out, post, postJson, query, uriParameter } from '../support/templates.ts';

const EACH_FILE = `declare p varchar2(99); n varchar2(99); t varchar2(99); b blob; begin
  for i in 1 .. ords.body_file_count loop
    ords.get_body_file(p_file_index => i, p_parameter_name => p, p_file_name => n, p_content_type => t, p_file_blob => b);
    :r := :r || p || ' ' || n || ' ' || t || ' ' || utl_raw.cast_to_varchar2(dbms_lob.substr(b)) || ';';
  end loop;
end; -- done
/`;
const NATIVE_FILES = `select string_agg(name || encode(substring({body_files} from start for size), 'escape'), ' ') into {r}
  from json_to_recordset({body_file_list}::json) f (name text, start int, size int)`;
const PEOPLE = `select 'Zoë' first_name, 1 "shoeSize", 'a|b' note, cursor(select 2 pet_id from dual) own_pets from dual`;

const server = useServer({
  settings: { limits: { bodySize: '2 MB' } },
  templates: byUri({
    name: { POST: block("{r} := nvl({name}, 'nothing');", out('r')) },
    length: { POST: block('{r} := length({name});', out('r'), uriParameter('name', 'clob')) },
    count: { POST: block('{r} := {n} + 1;', out('r'), uriParameter('n', 'integer')) },
    file: { POST: block("{r} := {filename} || ' ' || {body_text};", out('r')) },
    files: { POST: block(EACH_FILE, out('r')) },
    'files/native': { dialect: 'postgres', POST: block(NATIVE_FILES, out('r')) },
    json: { compatibility: 'ords', POST: block(':r := :body_json;', out('r')) },
    first: {
      compatibility: 'ords',
      GET: {
        type: 'media',
        source: "select 'text/plain', 'row ' || level, 'name.txt' from dual connect by level < 4 order by 2",
      },
    },
    camel: { keys: 'camel', GET: query(PEOPLE) },
    'camel/page': { keys: 'camel', GET: { type: 'collection', source: "select 'a' first_name from dual" } },
    written: { keys: 'as-written', GET: query(PEOPLE) },
    excel: {
      keys: 'camel',
      csv: { separator: ';', bom: true },
      GET: { type: 'csv', source: "select 'Zoë' first_name, 'a;b' note from dual where {none} is null" },
    },
  }),
});

const typed = (type, body, headers = {}) => ({ method: 'POST', body, headers: { 'content-type': type, ...headers } });
const FORM = 'application/x-www-form-urlencoded';

/** Each part is its headers and its content, in Latin-1. */
function multipart(...parts) {
  const text = parts.map(([head, content]) => `--B\r\nContent-Disposition: form-data; ${head}\r\n\r\n${content}\r\n`);
  return typed('multipart/form-data; boundary=B', Buffer.from(`${text.join('')}--B--\r\n`, 'latin1'));
}

test.each([
  ['application/json', '[{"name":"Ash"}]', 400],
  ['application/json', '"Ash"', 400],
  ['text/plain', '{"name":"Ash"}', 415],
  [FORM, '{"name":"Ash"}', 415],
  [FORM, '[1]', 415],
])('%s %s gives no fields, and is refused unless the query string has them', async (type, body, status) => {
  const detail = expect.stringContaining('Send a JSON object');
  expect(await server.json('name', typed(type, body))).toMatchObject({ status, detail });
  expect(await server.json('name?name=Oak', typed(type, body))).toEqual({ r: 'Oak' });
});

test.each([
  ['application/json', '{}'],
  ['application/json', ' '],
  ['text/plain', '\n'],
  [FORM, 'other=1'],
])('%s %j leaves the fields NULL', async (type, body) => {
  expect(await server.json('name', typed(type, body))).toEqual({ r: 'nothing' });
});

test.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
])('a body in %s is unpacked, up to the limit', async (coding, pack) => {
  const send = (body) => server.json('name', typed('application/json', body, { 'content-encoding': coding }));
  expect(await send(pack('{"name":"Ash"}'))).toEqual({ r: 'Ash' });
  expect(await send(pack(' '.repeat(3e6)))).toMatchObject({ status: 413 });
  expect(await send(pack('{"name":"Ash"}').subarray(0, 9))).toMatchObject({ status: 400 });
});

test('a whole number may be written with a point or an exponent', async () => {
  const send = (n) => server.json('count', typed('application/json', `{"n":${n}}`));
  for (const n of ['12.0', '1.2e1', '120E-1']) expect(await send(n)).toEqual({ r: '13' });
  for (const n of ['12.5', '1e99']) expect(await send(n)).toMatchObject({ status: 400 });
});

test('a value that spans many slices arrives whole', async () => {
  const name = 'é\\"\n😀'.repeat(60_000);
  const asPart = multipart(['name="name"', Buffer.from(name).toString('latin1')]);
  for (const init of [postJson(JSON.stringify({ name })), post(new URLSearchParams({ name })), asPart])
    expect(await server.json('length', init)).toEqual({ r: '300000' });
});

test('a block gets each file of a form, in either dialect', async () => {
  const form = multipart(
    ['name="f"; filename="C:\\docs\\a.txt"', 'one'],
    ['name="note"', 'x'],
    ['name="f"; filename="empty"', ''],
    ['name="unused"; filename=""', ''],
    ['name="g"; filename="b.csv"\r\nContent-Type: text/csv', 'two'],
  );
  expect(await server.json('files', form)).toEqual({
    r: 'f a.txt text/plain one;f empty text/plain ;g b.csv text/csv two;',
  });
  expect(await server.json('files/native', form)).toEqual({ r: 'a.txtone empty b.csvtwo' });
  expect(await server.json('file', form)).toMatchObject({ status: 400 });
});

test('each part has its own charset, and a file name may be in a legacy one', async () => {
  const latin = ['name="name"\r\nContent-Type: text/plain; charset=iso-8859-1', 'Zo\xeb'];
  expect(await server.json('name', multipart(latin))).toEqual({ r: 'Zoë' });
  const cyrillic = multipart(['name="_charset_"', 'windows-1251'], ['name="name"', '\xff']);
  expect(await server.json('name', cyrillic)).toEqual({ r: 'я' });
  for (const name of ['filename="\xe9.txt"', 'filename="\xc3\xa9.txt"', "filename=x; filename*=UTF-8''%C3%A9.txt"]) {
    const part = [`name="f"; ${name}\r\nContent-Type: text/plain; charset=windows-1252`, '\x80'];
    expect(await server.json('file', multipart(part))).toEqual({ r: 'é.txt €' });
  }
});

test(':body_json holds the fields of a form', async () => {
  const form = multipart(['name="a"', '"1"'], ['name="b"', '2'], ['name="b"', '3'], ['name="f"; filename="x"', 'y']);
  expect(await server.json('json', form)).toEqual({ r: '{"a":"\\"1\\"","b":["2","3"]}' });
  expect(await server.json('json', typed(FORM, 'a=1+2'))).toEqual({ r: '{"a":"1 2"}' });
  expect(await server.json('json', typed(FORM, '{"a": 1}'))).toEqual({ r: '{"a": 1}' });
});

test("ORDS's media handler sends the first two columns of the first row", async () => {
  expect(await (await server.fetch('first')).text()).toBe('row 1');
});

test('keys can be in camelCase or as written: in rows, nested rows, filters and OpenAPI', async () => {
  expect(await server.json('camel')).toEqual([{ firstName: 'Zoë', shoeSize: 1, note: 'a|b', ownPets: [{ petId: 2 }] }]);
  expect(Object.keys((await server.json('written'))[0])).toEqual(['first_name', 'shoeSize', 'note', 'own_pets']);
  expect((await server.json('camel/page?q={"firstName":"a"}')).items).toEqual([{ firstName: 'a' }]);
  expect(JSON.stringify((await server.json('openapi.json')).paths['/camel'])).toContain('"firstName"');
});

test('CSV for Excel has a byte-order mark and its own separator', async () => {
  const text = async (uri) => Buffer.from(await (await server.fetch(uri)).arrayBuffer()).toString();
  expect(await text('excel')).toBe('\uFEFFfirstName;note\r\nZoë;"a;b"\r\n');
  expect(await text('excel?none=1')).toBe('\uFEFFfirstName;note\r\n');
});

test('a body is refused at its first field too many, whatever follows', async () => {
  const fields = Array.from({ length: 1001 }, (_, n) => `"f${n}":1`).join();
  expect(await server.json('name', typed('application/json', `{${fields}, this is no JSON`))).toMatchObject({
    status: 413,
  });
});

test('a field with a very long name is passed over', async () => {
  const fields = { [`a${'\u0301'.repeat(30_000)}${'\u0316'.repeat(30_000)}`]: '1', name: 'Ash' };
  for (const init of [postJson(JSON.stringify(fields)), post(new URLSearchParams(fields))])
    expect(await server.json('name', init)).toEqual({ r: 'Ash' });
});
