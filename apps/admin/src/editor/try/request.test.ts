import { execFileSync } from 'node:child_process';
import { parseUriTemplate } from '@rowgate/core';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { curlCommand } from './curl-command.ts';
import { encodeRequest } from './encode-request.ts';
import { namedInputs, suggestBodyKind } from './named-inputs.ts';
import { planRequest } from './request-plan.ts';

const BASE = 'http://localhost:8080/apex/';
const uri = parseUriTemplate('notes/{id}?lang={lang}');
const handler = {
  type: 'plsql',
  source: 'begin null; end;',
  parameters: [
    { name: 'id', source: 'uri', type: 'integer' },
    { name: 'sort', source: 'uri' },
    { name: 'title', alias: 'Slug', source: 'header' },
    { name: 'status', alias: 'X-APEX-STATUS-CODE', source: 'header', access: 'out' },
  ],
};

function plan(changes = {}, method = 'POST') {
  const values = new Map(Object.entries({ id: 'a/b', lang: 'é', ...changes.values }));
  const form = { query: [], headers: [], fields: [], bodyKind: 'none', ...changes, values };
  return planRequest(form, method, uri, namedInputs(uri, handler, ['sort'], form.bodyKind));
}

describe('the plan', () => {
  test('puts each value where the template wants it', () => {
    const values = { sort: 'a&b', Slug: 'Hi', 'X-APEX-STATUS-CODE': '500' };
    const query = [
      { name: 'q', value: '{"a":1}' },
      { name: ' ', value: 'unnamed' },
    ];
    expect(plan({ values, query })).toEqual({
      method: 'POST',
      uri: 'notes/a%2Fb?lang=%C3%A9&sort=a%26b&q=%7B%22a%22%3A1%7D',
      headers: [{ name: 'Slug', value: 'Hi' }],
    });
  });

  test('puts fields in a body that is made of fields', () => {
    const given = { values: { sort: 'a"b' }, fields: [{ name: 'more', value: '1' }] };
    expect(plan({ ...given, bodyKind: 'json' })).toMatchObject({
      uri: 'notes/a%2Fb?lang=%C3%A9',
      body: { type: 'application/json', text: '{"sort":"a\\"b","more":"1"}' },
    });
    expect(plan({ ...given, bodyKind: 'form' }).body.fields.map(({ name }) => name)).toEqual(['sort', 'more']);
    expect(plan({ ...given, bodyKind: 'text', text: '{}' }).uri).toBe('notes/a%2Fb?lang=%C3%A9');
  });

  test.each([
    [[], false, undefined, 'none'],
    [['a'], false, undefined, 'json'],
    [['a'], false, ['application/x-www-form-urlencoded'], 'form'],
    [['a'], true, ['image/*', 'multipart/form-data'], 'form'],
    [[], true, ['application/json'], 'text'],
    [[], true, ['image/*'], 'file'],
  ])('fields %j, body %s and Acceptable %j suggest %s', (fields, body, accepts, kind) => {
    expect(suggestBodyKind({ fields, body }, accepts)).toBe(kind);
  });

  test('says what is missing', () => {
    expect(() => plan({ values: { id: '' } })).toThrow('id cannot be empty');
    expect(() => plan({ bodyKind: 'file' })).toThrow('choose a file');
  });

  test('has no body for GET', () => {
    expect(plan({ bodyKind: 'text', text: 'left from POST' }, 'GET').body).toBeUndefined();
  });
});

describe('the trial', () => {
  test('carries a form and every byte of its file', async () => {
    const bytes = Uint8Array.from({ length: 100_000 }, (_, index) => index % 256);
    const file = new File([bytes], 'a.png', { type: 'image/png' });
    const { body, headers } = await encodeRequest(
      plan({ bodyKind: 'form', fields: [{ name: 't', value: 'é' }], file }),
    );
    const form = await new Response(Buffer.from(body, 'base64'), { headers }).formData();
    expect(form.get('t')).toBe('é');
    expect(Buffer.from(await form.get('file').arrayBuffer()).equals(bytes)).toBe(true);
  });

  test('joins repeated headers, and lets a typed Content-Type win', async () => {
    const headers = [
      { name: 'Accept', value: 'a/b' },
      { name: 'accept', value: 'c/d' },
      { name: 'Content-Type', value: 'text/csv' },
    ];
    const request = await encodeRequest(plan({ headers, bodyKind: 'text', text: 'x', contentType: 'text/plain' }));
    expect(request.headers).toEqual({ accept: 'a/b, c/d', 'content-type': 'text/csv' });
  });
});

describe.skipIf(process.platform === 'win32')('the curl command', () => {
  /** The arguments that a real shell would give curl. */
  function argumentsOf(command) {
    const script = `TOKEN=secret; curl() { printf '%s\\0' "$@"; }; ${command}`;
    return execFileSync('sh', ['-c', script], { encoding: 'utf8' }).split('\0').slice(0, -1);
  }

  test('keeps any text as text', () => {
    const text = fc.string({ unit: fc.constantFrom(...'\'"`$\\\n @<;!()é') });
    fc.assert(
      fc.property(text, (typed) => {
        const command = curlCommand(plan({ bodyKind: 'text', contentType: 'text/plain', text: typed }), BASE);
        expect(argumentsOf(command).slice(-4)).toEqual(['-H', 'Content-Type: text/plain', '--data-raw', typed]);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('sends a form with its file, as a signed-in caller', () => {
    const file = new File([], `it's "a";b.png`, { type: 'image/png' });
    const planned = plan({ bodyKind: 'form', fields: [{ name: 'title', value: '@home' }], file });
    expect(argumentsOf(curlCommand(planned, BASE, true))).toEqual([
      ...['-i', '-X', 'POST', `${BASE}notes/a%2Fb?lang=%C3%A9`, '-H', 'Authorization: Bearer secret'],
      ...['--form-string', 'title=@home', '-F', `file=@"./it's \\"a\\";b.png";type=image/png`],
    ]);
  });
});
