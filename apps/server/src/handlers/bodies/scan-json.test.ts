import fc from 'fast-check';
import { expect, test } from 'vitest';
import { JsonFault, scanJson, unquoted } from './scan-json.ts';
import { atOnce, SLICE } from './turns.ts';

function membersOf(text) {
  const members = [];
  atOnce(scanJson(text, { depth: 99, member: (key, value) => members.push([JSON.parse(key), JSON.parse(value)]) }));
  return members;
}

test('it takes just what JSON.parse takes, and finds the same members', () => {
  const piece = fc.constantFrom(...'{}[]",:\\ \n\t\x01-.e01u', '', 'null', 'tru');
  const damaged = fc
    .tuple(fc.json({ maxDepth: 3 }), fc.nat(), fc.nat(2), piece)
    .map(([json, at, cut, put]) => json.slice(0, at % json.length) + put + json.slice((at % json.length) + cut));
  const check = (text) => {
    let value: object;
    try {
      value = JSON.parse(text);
    } catch {
      expect(() => membersOf(text)).toThrow(JsonFault);
      return;
    }
    expect(new Map(membersOf(text))).toEqual(new Map(/^\s*\{/.test(text) ? Object.entries(value) : []));
  };
  fc.assert(fc.property(damaged, check), { seed: 14, numRuns: 5000 });
});

test('a long string is read the same wherever a slice ends', () => {
  for (let shift = 0; shift < 24; shift++) {
    const json = `"${'a'.repeat(SLICE - shift)}\\\\\\\\\\u00e9\\"\\ud83d\\ude00\\n"`;
    expect(atOnce(unquoted(json)) === JSON.parse(json)).toBe(true);
  }
});

test('it pauses in every kind of long text', () => {
  for (const text of [`[${'{},'.repeat(SLICE)}1]`, `"${'\\n'.repeat(SLICE * 2)}"`, `${' '.repeat(SLICE * 3)}1`])
    expect([...scanJson(text, { depth: 9 })].length).toBeGreaterThan(1);
});
