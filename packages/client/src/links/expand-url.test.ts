import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LinkError } from '../errors/client-error.ts';
import { expandUrl } from './expand-url.ts';

const BASE = 'http://api.test/apex/pets/';

test.each([
  ['../owners#top', undefined, 'http://api.test/apex/owners'],
  ['{id}', { id: 9007199254740993n }, `${BASE}9007199254740993`],
  ['/files/{name}.{ext}', { name: 'a/b ?', ext: 'é' }, 'http://api.test/files/a%2Fb%20%3F.%C3%A9'],
  ['https://cdn.test/{+path}', { path: 'a/b' }, 'https://cdn.test/a/b'],
  [`${BASE}%7Bid%7D`, { id: 7 }, `${BASE}7`],
  ['%7Bid%7D', undefined, `${BASE}%7Bid%7D`],
  ['{größe}?in={länge}', { größe: 1, länge: 2 }, `${BASE}1?in=2`],
  ['a%2Fb/{id}?text={words}', { id: 1, words: 'a&b' }, `${BASE}a%2Fb/1?text=a%26b`],
  ['{?limit,q}', { q: 'a b', limit: undefined }, `${BASE}?q=a%20b`],
  ['{?limit}', undefined, BASE],
  ['?kind=cat{&limit}', { limit: 0 }, `${BASE}?kind=cat&limit=0`],
  ['{?limit,q}', { limit: null, q: '' }, `${BASE}?q=`],
  ['?kind=cat{?limit}{?q}', { limit: 1, q: 2 }, `${BASE}?kind=cat&limit=1&q=2`],
  ['{?limit}{&q}', { q: 2 }, `${BASE}?q=2`],
  ['{+path}', { path: 'a%20b/c d?e=1' }, `${BASE}a%20b/c%20d?e=1`],
  ['all{/steps*}{.ext}{;v}{#top}', { steps: ['a/b', 2n], ext: 'json', v: 3, top: 'x' }, `${BASE}all/a%2Fb/2.json;v=3`],
  ['all{/steps*}{?tags}', { steps: [], tags: ['a', null, 'b'] }, `${BASE}all?tags=a,b`],
  ['{?tags*,more*}', { tags: [1, 2], more: { a: '&', b: null } }, `${BASE}?tags=1&tags=2&a=%26`],
  ['{name:2}/{x,y}', { name: 'tokyo', x: 1 }, `${BASE}to/1`],
  ['{?%24top,user-id}', { $top: 5, 'user-id': 1 }, `${BASE}?%24top=5&user-id=1`],
  [`${BASE}all%7B/id%7D`, { id: 7 }, `${BASE}all/7`],
  ['{?constructor}', {}, BASE],
  ['?q={"id":{"$gt":2}}', undefined, `${BASE}?q={%22id%22:{%22$gt%22:2}}`],
])('%s with %o', (template, values, url) => {
  expect(expandUrl(template, BASE, values)).toBe(url);
});

test.each([
  ['{id}', undefined, 'id has no value'],
  ['{id}', { id: '' }, 'cannot be empty'],
  ['{id}', { id: '..' }, 'step up'],
  ['{id}', { id: 1, name: 2 }, 'no parameter name'],
  ['all', { limit: 1 }, 'no parameter limit'],
  ['{id}', { id: null }, 'id has no value'],
  ['a{/steps*}', { steps: ['..', 'b'] }, 'step up'],
  ['{+path}', { path: 'a/%2E%2e/b' }, 'step up'],
  ['{+path}', { path: '//other.test/' }, 'origin'],
  ['http://{host}/', { host: 'a' }, 'origin'],
  ['javascript:void(0)', undefined, 'not javascript:'],
  ['http://me:secret@api.test/', undefined, 'A URL of api.test holds a name or password'],
  ['http://', undefined, 'is not a URL'],
])('%s with %o is refused', (template, values, reason) => {
  expect(() => expandUrl(template, BASE, values)).toThrow(LinkError);
  expect(() => expandUrl(template, BASE, values)).toThrow(reason);
});

test('a value stays in its segment', () => {
  const text = fc.oneof(fc.string({ unit: 'grapheme' }), fc.string({ unit: fc.constantFrom(...'/\\.%2e?#@:{}') }));
  const property = fc.property(
    text.filter((id) => !['', '.', '..'].includes(id)),
    (id) => {
      const [, segment] = /^http:\/\/api\.test\/apex\/pets\/([^/?#]+)\/owner$/.exec(
        expandUrl('{id}/owner', BASE, { id }),
      );
      expect(decodeURIComponent(segment)).toBe(id);
    },
  );
  fc.assert(property, { seed: 6570, numRuns: 500 });
});
