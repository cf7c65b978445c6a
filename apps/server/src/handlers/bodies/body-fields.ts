import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';
import { decoded } from './body-text.ts';
import { JsonFault, type JsonScan, scanJson, unquoted } from './scan-json.ts';
import { SLICE, type Work } from './turns.ts';

/** Only JSON has nulls. */
export type Field = readonly [name: string, value: string | null];

/** The values of each field, in order. */
export type BodyFields = ReadonlyMap<string, readonly (string | null)[]>;

export const NO_FIELDS: BodyFields = new Map();

/** Normalizing is quadratic in a run of combining marks. */
const LONGEST_NORMALIZED = 256;

export function groupFields(pairs: readonly Field[]): BodyFields {
  const fields = new Map<string, (string | null)[]>();
  for (const [name, value] of pairs) {
    const key = name.length > LONGEST_NORMALIZED ? name : name.normalize();
    const values = fields.get(key);
    if (values) values.push(value);
    else fields.set(key, [value]);
  }
  return fields;
}

export function tooManyFields({ formFields }: Limits): Problem {
  return new Problem('body-too-large', `The body may have at most ${formFields} fields.`);
}

/** The members of a JSON object; none for other JSON. Numbers keep every digit, and arrays and objects stay JSON text. */
export function* jsonFields(text: string, limits: Limits): Work<Field[]> {
  const members: [key: string, value: string][] = [];
  yield* checkJson(text, limits, (key, value) => {
    if (members.push([key, value]) > limits.formFields) throw tooManyFields(limits);
  });
  const fields: Field[] = [];
  for (const [key, json] of members) {
    if (text.length > SLICE) yield;
    const name = yield* unquoted(key);
    const value = json.startsWith('"') ? yield* unquoted(json) : json === 'null' ? null : json;
    if (value && value.length < json.length - 2 && !value.isWellFormed()) {
      const field = `The field ${name.slice(0, 100)}`;
      throw new Problem('bad-body', `${field} holds half of a surrogate pair, which is not a character.`);
    }
    fields.push([name, value]);
  }
  return fields;
}

export function* checkJson(text: string, { depth }: Limits, member?: JsonScan['member']): Work<void> {
  try {
    yield* scanJson(text, member ? { depth, member } : { depth });
  } catch (error) {
    throw error instanceof JsonFault ? new Problem('bad-body', `The body ${error.message}.`) : error;
  }
}

const [AMPERSAND, EQUALS, PERCENT, PLUS, SPACE] = [0x26, 0x3d, 0x25, 0x2b, 0x20] as const;

export function* formFields(body: Buffer, charset: string, limits: Limits): Work<Field[]> {
  const bytes = withoutFileMarks(body);
  const fields: Field[] = [];
  for (let at = 0, pause = SLICE; at < bytes.length; at++) {
    if (at > pause) {
      yield;
      pause = at + SLICE;
    }
    if (bytes[at] === AMPERSAND) continue;
    if (fields.length === limits.formFields) throw tooManyFields(limits);
    const [pair] = cutAt(bytes.subarray(at), AMPERSAND);
    const [name, value] = cutAt(pair, EQUALS);
    fields.push([yield* formText(name, charset), yield* formText(value, charset)]);
    at += pair.length;
  }
  return fields;
}

/** A file sent with `curl --data-binary` may start with a byte-order mark and end with a line break. */
function withoutFileMarks(bytes: Buffer): Buffer {
  const start = bytes.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0;
  const ending = /\r?\n$/.exec(bytes.toString('latin1', Math.max(bytes.length - 2, 0)))?.[0] ?? '';
  return bytes.subarray(start, bytes.length - ending.length);
}

function cutAt(bytes: Buffer, separator: number): [before: Buffer, after: Buffer] {
  const at = bytes.indexOf(separator);
  return at < 0 ? [bytes, bytes.subarray(0, 0)] : [bytes.subarray(0, at), bytes.subarray(at + 1)];
}

const HEX_DIGITS = Array.from({ length: 256 }, (_, byte) => Number.parseInt(String.fromCharCode(byte), 16));

function* formText(escaped: Buffer, charset: string): Work<string> {
  const bytes = Buffer.allocUnsafe(escaped.length);
  const digit = (at: number): number => HEX_DIGITS[escaped[at] ?? 0] as number;
  let length = 0;
  for (let at = 0; at < escaped.length; at++) {
    const byte = escaped[at] as number;
    const meant = byte === PERCENT ? digit(at + 1) * 16 + digit(at + 2) : Number.NaN;
    if (meant >= 0) at += 2;
    bytes[length++] = meant >= 0 ? meant : byte === PLUS ? SPACE : byte;
    if (length % SLICE === 0) yield;
  }
  return yield* decoded(bytes.subarray(0, length), charset, 'A form field');
}

/** A form's fields as a JSON object. A repeated name has an array. */
export function* fieldsAsJson(fields: BodyFields): Work<string> {
  const pieces: string[] = [];
  for (const [name, values] of fields) {
    const texts: string[] = [];
    for (const value of values) texts.push(yield* quoted(value ?? ''));
    pieces.push(`${yield* quoted(name)}:${texts.length > 1 ? `[${texts.join(',')}]` : texts[0]}`);
  }
  return `{${pieces.join(',')}}`;
}

/** A pair that a slice parts is written as two escapes, which JSON reads as the one character. */
function* quoted(text: string): Work<string> {
  let json = '';
  for (let at = 0; at < text.length; at += SLICE) {
    json += JSON.stringify(text.slice(at, at + SLICE)).slice(1, -1);
    if (text.length > SLICE / 16) yield;
  }
  return `"${json}"`;
}
