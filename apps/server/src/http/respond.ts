import type { Readable } from 'node:stream';
import { type ByteRange, parseByteRange } from '@rowgate/core';
import type { FastifyReply } from 'fastify';
import { slice } from '../handlers/content/content.ts';
import { type Answer, addVary } from '../handlers/exchange.ts';
import { rangeNotSatisfiable } from '../runtime/static-files.ts';
import { compress } from './compression.ts';

const BODILESS = new Set([204, 205, 304]);

/** Sends an answer, or the part or coding of it that the caller asked for. `onBreak` hears of a failure in mid-stream. */
export function respond(
  reply: FastifyReply,
  answer: Answer,
  compression: boolean,
  onBreak: (error: Error) => void,
): void {
  const { method, headers: asked } = reply.request;
  const { headers } = answer;
  if (BODILESS.has(answer.status)) answer.content = undefined;
  const range = asked.range && method === 'GET' ? wantedRange(answer, asked.range, asked['if-range']) : undefined;
  if (range) {
    answer.status = 206;
    headers['content-range'] = `bytes ${range.first}-${range.last}/${answer.content?.size}`;
  }
  if (compression) compress(answer, asked['accept-encoding']);
  const varying = headers.vary && reply.getHeader('vary');
  if (varying) addVary(answer, String(varying));

  const { content } = answer;
  const size = range ? range.last - range.first + 1 : content?.size;
  if (size !== undefined) headers['content-length'] = String(size);
  reply.code(answer.status).headers(headers);
  if (!content || method === 'HEAD') reply.send();
  else reply.send(content.bytes ? slice(content.bytes, range) : watched(content.stream(range), onBreak));
}

function watched(stream: Readable, onBreak: (error: Error) => void): Readable {
  return stream.on('error', onBreak);
}

/** If-Range holds only with the current strong tag. A date never does, as representations have none. */
function wantedRange({ status, headers, content }: Answer, header: string, ifRange: unknown): ByteRange | undefined {
  if (status !== 200 || !headers['accept-ranges'] || content?.size === undefined || content.ranged) return undefined;
  if (ifRange !== undefined && ifRange !== headers.etag) return undefined;
  const range = parseByteRange(header, content.size);
  if (range === 'unsatisfiable') throw rangeNotSatisfiable(`bytes */${content.size}`);
  return range;
}
