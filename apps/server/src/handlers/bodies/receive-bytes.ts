import type { Readable, Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';
import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';
import type { Lifetime, RuntimeRequest } from '../exchange.ts';
import { inTurns, joined } from './turns.ts';

/** The bytes of all the bodies that this process holds. */
let held = 0;

const UNPACKERS = new Map<string, (packed: Buffer) => Transform>([
  ['gzip', () => createGunzip()],
  ['x-gzip', () => createGunzip()],
  ['br', () => createBrotliDecompress()],
  // Many clients leave out the zlib header that "deflate" stands for.
  ['deflate', (packed) => (hasZlibHeader(packed) ? createInflate() : createInflateRaw())],
]);

function hasZlibHeader([first = 0, second = 0]: Buffer): boolean {
  return first % 16 === 8 && (first * 256 + second) % 31 === 0;
}

/** Receives a whole body before a database connection is taken, so that a slow sender never holds one. */
export async function receiveBytes({ body, headers, lifetime }: RuntimeRequest, limits: Limits): Promise<Buffer> {
  const coding = headers['content-encoding']?.toLowerCase() || 'identity';
  const unpacker = UNPACKERS.get(coding);
  if (!unpacker && coding !== 'identity') {
    throw new Problem('unsupported-media-type', 'Send the body as it is, or packed with gzip, deflate or br.', {
      headers: { 'accept-encoding': 'gzip, deflate, br' },
    });
  }
  if (Number(headers['content-length']) > limits.bodySize) throw tooLarge(limits);
  const hungUp = (): Problem => new Problem('cancelled', 'The caller hung up before the body was complete.');
  const bytes = await collect(body, lifetime, limits, hungUp);
  if (!unpacker || bytes.length === 0) return bytes;

  const unpacking = unpacker(bytes).end(bytes);
  const broken = (): Problem => new Problem('bad-body', `The body is not valid ${coding}.`);
  return collect(unpacking, lifetime, limits, broken).finally(() => unpacking.destroy());
}

function collect(
  body: Readable | undefined,
  lifetime: Lifetime,
  limits: Limits,
  failure: () => Problem,
): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] = [];
    let size = 0;
    const refuse = (problem: Problem): void => {
      // The rest is read and dropped: a caller that is cut off while sending often never sees the answer.
      body?.off('data', take);
      chunks = [];
      reject(problem);
    };
    const take = (chunk: Buffer): void => {
      chunks.push(chunk);
      size += chunk.length;
      held += chunk.length;
      if (size > limits.bodySize) refuse(tooLarge(limits));
      else if (held > limits.bodiesInMemory && held > size) {
        refuse(new Problem('server-busy', 'Too many large bodies are arriving at once. Try again shortly.'));
      }
    };
    lifetime.cleanups.push(() => {
      body?.off('data', take);
      held -= size;
    });
    body?.on('data', take);
    body?.on('error', () => refuse(failure()));
    body?.on('end', () => {
      resolve(inTurns(joined(chunks)));
      chunks = [];
    });
  });
}

function tooLarge({ bodySize }: Limits): Problem {
  return new Problem('body-too-large', `The body may have at most ${bodySize} bytes.`);
}
