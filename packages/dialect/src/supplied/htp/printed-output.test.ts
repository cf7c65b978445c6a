import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PrintedOutput } from './printed-output.ts';

const text = (message: string) => ({ code: 'RG001', message });
const value = (message: string) => ({ code: 'RG007', message });
const header = (message: string) => ({ code: 'RG003', message });
const json = (message: string) => ({ code: 'RG004', message });

function collect(notices: { code: string; message: string }[]) {
  const output = new PrintedOutput();
  const body = [...notices.map((notice) => output.take(notice)), output.end()].join('');
  return { headers: output.headers, body };
}

test.each([
  ['nothing', [{ code: '00000', message: 'other' }], undefined, ''],
  ['text that only looks like a header', [text('Error: none\n')], [], 'Error: none\n'],
  ['such a line and more', [text('Error: none\n'), text('try again\n')], [], 'Error: none\ntry again\n'],
  ['a header written out', [text('X-A: 1\r\n\r\nhi')], [['X-A', '1']], 'hi'],
  ['a header closed by owa_util', [text('X-A: 1\n'), header(''), text('B: 2\n')], [['X-A', '1']], 'B: 2\n'],
  ['a header left open', [header('Status: 404'), text('{"a": 1}\n')], [['Status', '404']], '{"a": 1}\n'],
  ['a header after the body began', [text('hi there\n'), header('Status: 400')], [], 'hi there\nStatus: 400\n'],
  ['a value like a header', [value('Status: 302\n'), text('\n'), text('a')], [], 'Status: 302\n\na'],
  ['such a value before owa_util', [value('A: 1\n'), header('Status: 400')], [], 'A: 1\nStatus: 400\n'],
  ['such a value in a header left open', [header('Status: 404'), value('A: 1\n')], [['Status', '404']], 'A: 1\n'],
  ['a value that owa_util closes', [value('A: 1\n'), header('')], [['A', '1']], ''],
  [
    'a value in an open header',
    [header('A: 1'), value('B: 2\n'), text('\nc')],
    [
      ['A', '1'],
      ['B', '2'],
    ],
    'c',
  ],
  ['line breaks in the value of a header', [text('A:'), value('1\nB: 2\n'), header('')], [['A', '1 B: 2']], ''],
  ['an empty value after a line like a header', [text('Status: 404\n'), value('\n')], [], 'Status: 404\n\n'],
  ['a first empty line', [text('\n'), text('a')], [], '\na'],
  [
    'JSON',
    ['{', '"a":1', '"b":[', '2', '3', '*'].map(json),
    [['Content-Type', 'application/json']],
    '{\n"a":1\n,"b":[\n2\n,3\n]\n}\n',
  ],
])('reads %s', (_, notices, headers, body) => {
  expect(collect(notices)).toEqual({ headers, body });
});

test('fails rather than keep a page that htp.init should have discarded', () => {
  const reset = { code: 'RG006', message: '' };
  expect(collect([text('old page'), reset, text('new')]).body).toBe('new');
  expect(() => collect([text('. '.repeat(500_000)), reset])).toThrow(/htp.init/);
});

test('gives the same page wherever the text is cut', () => {
  const piece = fc.constantFrom('A', 'b-c', ':', ' ', '\n', '\r\n', '{');
  fc.assert(
    fc.property(fc.array(piece, { minLength: 1, maxLength: 20 }), (pieces) => {
      expect(collect(pieces.map(text))).toEqual(collect([text(pieces.join(''))]));
    }),
    { seed: 6, numRuns: 2000 },
  );
});

test('values never make a header, and reach the body whole', () => {
  const piece = fc.constantFrom('Status', ': ', '302', '\n', '\r\n', '\r');
  const values = fc.array(
    fc.array(piece).map((pieces) => pieces.join('')),
    { minLength: 1, maxLength: 5 },
  );
  fc.assert(
    fc.property(values, fc.constantFrom('', '\n', '\n\nend'), (printed, last) => {
      expect(collect([...printed.map(value), text(last)])).toEqual({ headers: [], body: printed.join('') + last });
    }),
    { seed: 7, numRuns: 2000 },
  );
});
