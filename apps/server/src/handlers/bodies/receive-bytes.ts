import { Problem } from '../../problems/problem.ts';
import type { Limits } from '../../project/settings/settings.ts';
import type { RuntimeRequest } from '../exchange.ts';

/** The bytes of all the bodies that this process holds. */
let held = 0;

/** Receives a whole body before a database connection is taken, so that a slow sender never holds one. */
export function receiveBytes({ body, headers, lifetime }: RuntimeRequest, limits: Limits): Promise<Buffer> {
  const coding = headers['content-encoding'];
  if (coding && coding.toLowerCase() !== 'identity') {
    throw new Problem('unsupported-media-type', 'Send the body without a Content-Encoding.', {
      headers: { 'accept-encoding': 'identity' },
    });
  }
  if (Number(headers['content-length']) > limits.bodySize) throw tooLarge(limits);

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
      held -= size;
    });
    body?.on('data', take);
    body?.on('error', () => refuse(new Problem('cancelled', 'The caller hung up before the body was complete.')));
    body?.on('end', () => {
      resolve(chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks));
      chunks = [];
    });
  });
}

function tooLarge({ bodySize }: Limits): Problem {
  return new Problem('body-too-large', `The body may have at most ${bodySize} bytes.`);
}
