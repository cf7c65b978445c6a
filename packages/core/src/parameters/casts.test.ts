import { expect, test } from 'vitest';
import { CastError, castValue } from './casts.ts';

test.each([
  ['string', ' a ', ' a '],
  ['integer', '+007', '7'],
  ['integer', '-2147483648', '-2147483648'],
  ['integer', '', null],
  ['long', '8200357849092798618', '8200357849092798618'],
  ['double', '-1.5E3', '-1.5E3'],
  ['boolean', 'TRUE', 'true'],
  ['boolean', '0', 'false'],
  ['timestamp', '2024-05-01', '2024-05-01T00:00:00Z'],
  ['timestamp', '2024-05-01T01:30:00.123456+02:00', '2024-04-30T23:30:00.123456Z'],
])('%s takes %j as %j', (type, text, value) => expect(castValue(text, type)).toBe(value));

test.each([
  ['integer', ['abc', '1.5', '1e-3', '0x10', '2147483648', '1 2', '١']],
  ['long', ['9223372036854775808', '9'.repeat(5000)]],
  ['double', ['NaN', 'Infinity', '1e999', '1,5', '.']],
  ['boolean', ['yes', 'constructor']],
  ['timestamp', ['2023-02-29', '2024-13-01', '2024-05-01T24:00:00Z', '01/05/2024', '0000-01-01']],
])('%s refuses %j', (type, texts) => {
  for (const text of texts) expect(() => castValue(text, type)).toThrow(CastError);
});
