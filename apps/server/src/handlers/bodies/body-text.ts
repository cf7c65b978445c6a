import { isAscii } from 'node:buffer';
import { announcedEncoding, decodeAs, EncodingError, parseMediaType } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import { SLICE, type Work } from './turns.ts';

/** A body as text: in the encoding that its first bytes announce, else its charset, else UTF-8. */
export function bodyText(bytes: Buffer, contentType: string | undefined): Work<string> {
  return decoded(bytes, announcedEncoding(bytes) ?? charsetOf(contentType), 'The body');
}

export function charsetOf(contentType: string | undefined, otherwise = 'utf-8'): string {
  const charset = parseMediaType(contentType ?? '')?.parameters.get('charset') ?? otherwise;
  try {
    return new TextDecoder(charset).encoding;
  } catch {
    throw new Problem('unsupported-media-type', `The charset ${charset.slice(0, 40)} is not known. Send UTF-8.`);
  }
}

export function* decoded(bytes: Buffer, charset: string, subject: string): Work<string> {
  if (charset === 'utf-8' && isAscii(bytes)) {
    const text = bytes.toString('latin1');
    if (bytes.length > SLICE) yield;
    return text;
  }
  try {
    return bytes.length <= SLICE ? decodeAs(bytes, charset) : yield* decodedInSlices(bytes, charset);
  } catch (error) {
    if (!(error instanceof EncodingError || error instanceof TypeError)) throw error;
    const advice = 'Name its charset in Content-Type.';
    throw new Problem('bad-body', `${subject} cannot be read: it is not valid ${charset.toUpperCase()}. ${advice}`);
  }
}

function* decodedInSlices(bytes: Buffer, charset: string): Work<string> {
  const decoder = new TextDecoder(charset, { fatal: true });
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += SLICE) {
    const slice = bytes.subarray(at, at + SLICE);
    const stream = at + SLICE < bytes.length;
    pieces.push(charset === 'windows-1252' ? decodeAs(slice, charset) : decoder.decode(slice, { stream }));
    yield;
  }
  const text = pieces.join('');
  yield;
  return text;
}
