import { createRequire } from 'node:module';
import fc from 'fast-check';
import oracledb from 'oracledb';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { fetchExactValues } from '../../src/database/oracle/values/exact-values.ts';
import { inputBind } from '../../src/database/oracle/values/parameters.ts';
import { decimalText, floatText, timestampText } from '../../src/database/oracle/values/value-text.ts';

// These tests run oracledb's own codec on the bytes that Oracle sends, so an upgrade that changes it fails here.
const require = createRequire(import.meta.url);
const { BaseBuffer } = require('oracledb/lib/impl/datahandlers/buffer.js');
const ResultSetImpl = require('oracledb/lib/impl/resultset.js');

fetchExactValues();

function dateBytes([year, month, day, hour, minute, second, nanoseconds]) {
  const date = Buffer.from([
    100 + Math.trunc(year / 100),
    100 + (year % 100),
    month,
    day,
    hour + 1,
    minute + 1,
    second + 1,
  ]);
  const fraction = Buffer.alloc(nanoseconds === undefined ? 0 : 4);
  if (nanoseconds !== undefined) fraction.writeUInt32BE(nanoseconds);
  return Buffer.concat([Buffer.from([date.length + fraction.length]), date, fraction]);
}

describe.each(['UTC', 'America/New_York', 'Asia/Kathmandu'])('dates in a process in %s', (zone) => {
  test.each([
    [[2024, 5, 1, 0, 0, 0], '2024-05-01T00:00:00Z'],
    [[2024, 3, 10, 2, 30, 0], '2024-03-10T02:30:00Z'],
    [[1, 1, 1, 0, 0, 0], '0001-01-01T00:00:00Z'],
    [[2024, 5, 1, 12, 30, 40, 120_000_000], '2024-05-01T12:30:40.12Z'],
    [[9999, 12, 31, 23, 59, 59, 999_999_999], '9999-12-31T23:59:59.999999999Z'],
  ])('%j', (parts, text) => {
    vi.stubEnv('TZ', zone);
    onTestFinished(() => vi.unstubAllEnvs());
    expect(timestampText(new BaseBuffer(dateBytes(parts)).readOracleDate(true))).toBe(text);
  });
});

test('a 64-bit integer survives the way to Oracle and back', () => {
  const property = fc.property(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), (number) => {
    const wire = Buffer.alloc(32);
    new BaseBuffer(wire).writeOracleNumber(inputBind('long', String(number)).val.toString());
    expect(decimalText(new BaseBuffer(wire).readOracleNumber())).toBe(String(number));
  });
  fc.assert(property, { seed: 1, examples: [[8200357849092798618n], [0n]] });
});

test('oracledb hands over numbers and JSON as text, also in nested cursors, which get no options', () => {
  for (const dbType of [oracledb.DB_TYPE_NUMBER, oracledb.DB_TYPE_JSON]) {
    const column = { name: 'A', dbType };
    new ResultSetImpl()._determineFetchType(column, {}, [column]);
    expect(column).toEqual({ name: 'A', dbType, fetchType: oracledb.DB_TYPE_VARCHAR });
  }
});

test('the text of a BINARY_FLOAT reads back as the same float', () => {
  expect(floatText(String(Math.fround(0.1)))).toBe('0.1');
  const property = fc.property(
    fc.float({ noNaN: true }),
    (value) => Math.fround(Number(floatText(String(value)))) === value,
  );
  fc.assert(property, { seed: 1 });
});
