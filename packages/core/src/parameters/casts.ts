import type { ParameterType } from '../templates/template-schema.ts';

interface Cast {
  /** Completes "must be ...". */
  readonly expected: string;
  readonly read: (text: string) => string | undefined;
}

const BOOLEANS = new Map([
  ['true', 'true'],
  ['false', 'false'],
  ['1', 'true'],
  ['0', 'false'],
]);

const CASTS: Readonly<Partial<Record<ParameterType, Cast>>> = {
  integer: wholeNumber(32n),
  long: wholeNumber(64n),
  double: { expected: 'a number, such as 1.5 or 2e3', read: readDouble },
  boolean: { expected: 'true or false', read: (text) => BOOLEANS.get(text.toLowerCase()) },
  timestamp: { expected: 'an RFC 3339 date or time, such as 2024-05-01T12:00:00Z', read: readTimestamp },
};

/** A value is not of its parameter's type. The message completes "The parameter x ...". */
export class CastError extends Error {
  override readonly name: string = 'CastError';
}

/** Checks a value against a type and spells it the one way that drivers take. A blank typed value is null. */
export function castValue(text: string, type: ParameterType): string | null {
  const cast = CASTS[type];
  if (!cast) return text;
  const trimmed = text.trim();
  if (trimmed === '') return null;
  const value = trimmed.length <= 400 ? cast.read(trimmed) : undefined;
  if (value === undefined) throw new CastError(`must be ${cast.expected}`);
  return value;
}

function wholeNumber(bits: bigint): Cast {
  const limit = 1n << (bits - 1n);
  return {
    expected: `a whole number from ${-limit} to ${limit - 1n}`,
    read: (text) => {
      const value = wholeValue(text);
      return value !== undefined && value >= -limit && value < limit ? String(value) : undefined;
    },
  };
}

/** Many JSON writers spell a whole number as `12.0` or `1.2e1`. */
function wholeValue(text: string): bigint | undefined {
  const [, whole, fraction = '', exponent = '0'] = /^([+-]?\d+)(?:\.(\d+))?(?:e([+-]?\d{1,3}))?$/i.exec(text) ?? [];
  if (whole === undefined) return undefined;
  const digits = BigInt(whole + fraction);
  const shift = Number(exponent) - fraction.length;
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift >= 0 ? digits * scale : digits % scale === 0n ? digits / scale : undefined;
}

function readDouble(text: string): string | undefined {
  const fits = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,3})?$/i.test(text) && Number.isFinite(Number(text));
  return fits ? text.replace(/^\+/, '') : undefined;
}

function readTimestamp(text: string): string | undefined {
  const found = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(\.\d{1,9})?(Z|[+-]\d\d:\d\d)?)?$/.exec(
    text.toUpperCase(),
  );
  if (!found) return undefined;
  const [, day, time = '00:00', seconds = ':00', fraction = '', zone = 'Z'] = found;
  const local = `${day}T${time}${seconds}`;
  const instant = new Date(local + zone);
  // Date reads 30 February as a day in March.
  if (Number.isNaN(instant.getTime()) || !new Date(`${local}Z`).toISOString().startsWith(local)) return undefined;
  const utc = instant.toISOString();
  return /^(?!0000)\d{4}-/.test(utc) ? `${utc.slice(0, 19)}${fraction}Z` : undefined;
}
