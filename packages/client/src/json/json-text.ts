import { parse, stringify } from 'lossless-json';

/** A server sends every digit of an id, so a whole number that a double would round becomes a `bigint`. */
export function parseJson(text: string): unknown {
  // The built-in parser is much faster, and exact below 16 digits.
  if (!/\d{16}/.test(text)) return JSON.parse(text);
  return parse(text, null, { parseNumber, onDuplicateKey: ({ newValue }) => newValue });
}

export function stringifyJson(value: unknown): string {
  return stringify(value) ?? 'null';
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function parseNumber(digits: string): number | bigint {
  const number = Number(digits);
  return /^-?\d+$/.test(digits) && !Number.isSafeInteger(number) ? BigInt(digits) : number;
}
