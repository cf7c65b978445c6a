import { expect, test } from 'vitest';
import { previewPage } from './preview-page.ts';
import { readAnswer } from './read-answer.ts';

function answer(type, content) {
  return readAnswer({ status: 200, headers: [['content-type', type]], body: Buffer.from(content).toString('base64') });
}

test.each([
  ['application/json', '[{"a":1}]', ['Table', 'JSON', 'Headers']],
  ['application/json', '{"items":[{"a":1}],"hasMore":false}', ['Table', 'JSON', 'Headers']],
  ['application/json', '[]', ['JSON', 'Headers']],
  ['application/json', '[1,2]', ['JSON', 'Headers']],
  ['application/json', '[{"a":', ['Text', 'Headers']],
  ['application/problem+json', '{"status":404}', ['JSON', 'Headers']],
  ['text/html; charset=utf-8', '<p>Hi', ['Page', 'Text', 'Headers']],
  ['image/svg+xml', '<svg/>', ['Image', 'Text', 'Headers']],
  ['application/pdf', '%PDF', ['Headers']],
  ['', '', ['Headers']],
])('%s %s is offered as %j', (type, content, views) => {
  expect(answer(type, content).views).toEqual(views);
});

test('numbers keep every digit, and null differs from the word', () => {
  const { json, table } = answer('application/json', '[{"id":8200357849092798618,"a":null,"b":"null","c":{"d":1.10}}]');
  expect(json).toContain('"id": 8200357849092798618');
  expect(table.rows[0]).toEqual([
    { text: '8200357849092798618', kind: 'number' },
    { text: 'null', kind: 'null' },
    { text: 'null', kind: 'text' },
    { text: '{"d":1.10}', kind: 'text' },
  ]);
});

test('text is read in its declared charset, or else as UTF-8', () => {
  expect(answer('text/plain; charset=iso-8859-1', [0x63, 0xe9]).text).toBe('cé');
  expect(answer('text/plain; charset=unheard-of', 'cé').text).toBe('cé');
});

test("a preview gets the API's own styles and images, and nothing that acts", () => {
  const html = `<meta http-equiv="refresh" content="0"><link rel="stylesheet" href="site.css">
    <link rel="stylesheet" href="https://cdn.example/x.css"><style>p{}</style><script>go()</script>
    <img src="images/1" onerror="go()"><a href="next">Next</a>`;
  const page = previewPage(html, 'http://localhost/apex/gallery/', 'N');
  expect(page).toContain('href="http://localhost/apex/gallery/site.css" nonce="N">');
  expect(page).toContain('href="https://cdn.example/x.css">');
  expect(page).toContain('<style nonce="N">');
  expect(page).toContain('<img src="http://localhost/apex/gallery/images/1">');
  expect(page).toContain('<a inert=""');
  expect(page).not.toMatch(/go\(\)|refresh/);
});
