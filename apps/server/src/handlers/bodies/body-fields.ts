import { decodeAs, EncodingError, jsonDepth, jsonMembers, jsonText } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';

/** The values of each field, in order. Only JSON has nulls. */
export type BodyFields = ReadonlyMap<string, readonly (string | null)[]>;

export const NO_FIELDS: BodyFields = new Map();

export function groupFields(pairs: Iterable<readonly [string, string | null]>, limits: Limits): BodyFields {
  const fields = new Map<string, (string | null)[]>();
  let count = 0;
  for (const [name, value] of pairs) {
    if (++count > limits.formFields) throw tooManyFields(limits);
    const key = name.normalize();
    const values = fields.get(key);
    if (values) values.push(value);
    else fields.set(key, [value]);
  }
  return fields;
}

export function tooManyFields({ formFields }: Limits): Problem {
  return new Problem('body-too-large', `The body may have at most ${formFields} fields.`);
}

/** The members of a JSON object. Numbers keep every digit, and arrays and objects stay JSON text. */
export function jsonFields(text: string, limits: Limits): BodyFields {
  if (text.trim() === '') return NO_FIELDS;
  checkJson(text, limits);
  if (!text.trimStart().startsWith('{')) return NO_FIELDS;
  return groupFields(
    jsonMembers(text).map(([key, json]) => [key, wellFormed(key, jsonText(json))]),
    limits,
  );
}

export function checkJson(text: string, { depth }: Limits): void {
  if (text.length > depth && jsonDepth(text) > depth) {
    throw new Problem('bad-body', `The JSON body may nest at most ${depth} levels deep.`);
  }
  try {
    JSON.parse(text);
  } catch (error) {
    throw new Problem('bad-body', `The body is not JSON: ${(error as Error).message}.`);
  }
}

export function formFields(bytes: Buffer, charset: string, limits: Limits): BodyFields {
  // A file sent with `curl --data-binary` may start with a byte-order mark and end with a line break.
  const text = bytes.toString('latin1').replace(/^\xef\xbb\xbf|\r?\n$/g, '');
  function* pairs(): Iterable<[string, string]> {
    for (const [, name = '', value = ''] of text.matchAll(/(?=[^&])([^&=]*)=?([^&]*)/g)) {
      yield [decodeFormText(name, charset), decodeFormText(value, charset)];
    }
  }
  return groupFields(pairs(), limits);
}

function decodeFormText(text: string, charset: string): string {
  if (!/[%+\x80-\xff]/.test(text)) return text;
  const bytes = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const hex = text[at] === '%' ? text.slice(at + 1, at + 3) : '';
    const escaped = hex !== '' && /^[0-9a-f]{2}$/i.test(hex);
    bytes[length++] = escaped ? Number.parseInt(hex, 16) : text[at] === '+' ? 32 : text.charCodeAt(at);
    if (escaped) at += 2;
  }
  try {
    return decodeAs(bytes.subarray(0, length), charset);
  } catch (error) {
    if (!(error instanceof EncodingError)) throw error;
    throw new Problem('bad-body', `A form field cannot be read: ${error.message}. Name its charset in Content-Type.`);
  }
}

function wellFormed(key: string, text: string | null): string | null {
  if (text === null || !/\p{Cs}/u.test(text)) return text;
  throw new Problem('bad-body', `The field ${key} holds half of a surrogate pair, which is not a character.`);
}
