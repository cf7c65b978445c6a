import { stringifyJson } from '../json/json-text.ts';
import type { Body } from '../options.ts';
import { isBrowser } from './platform.ts';

/** A request's body. A Blob can be sent again, and chunks cannot. */
export interface Payload {
  readonly content: Blob | AsyncIterable<Uint8Array>;
  readonly type: string;
  readonly size: number | undefined;
}

const BYTES = 'application/octet-stream';
const SLICE_SIZE = 64 * 1024;

export async function payloadOf(body: Body, size: number | undefined, signal: AbortSignal): Promise<Payload> {
  const whole = (content: Blob, type: string): Payload => ({ content, type, size: content.size });
  if (body instanceof Blob) return whole(body, body.type || BYTES);
  if (typeof body === 'string') return whole(new Blob([body]), 'text/plain; charset=utf-8');
  if (body instanceof ArrayBuffer || ArrayBuffer.isView(body)) return whole(new Blob([body as BlobPart]), BYTES);
  if (body instanceof FormData || body instanceof URLSearchParams) {
    const encoded = new Response(body);
    // The Blob's own type is in lower case, which would spoil a boundary.
    return whole(await encoded.blob(), encoded.headers.get('content-type') ?? BYTES);
  }
  if (!isStream(body)) return whole(new Blob([jsonOf(body)]), 'application/json');
  takeCharge(body, signal);
  if (!isBrowser()) return { content: body, type: BYTES, size };
  const parts: BlobPart[] = [];
  for await (const chunk of chunksOf(body)) {
    signal.throwIfAborted();
    parts.push(chunk.slice());
  }
  return whole(new Blob(parts), BYTES);
}

/** Content in slices small enough for progress to be smooth. */
export async function* chunksOf(content: Payload['content']): AsyncGenerator<Uint8Array, void> {
  const source = content instanceof Blob ? content.stream() : content;
  for await (const chunk of source instanceof ReadableStream ? read(source) : source) {
    if (!(chunk instanceof Uint8Array))
      throw new TypeError(`A stream must give bytes, and this gave a ${typeof chunk}.`);
    for (let start = 0; start < chunk.length; start += SLICE_SIZE) yield chunk.subarray(start, start + SLICE_SIZE);
  }
}

/** JSON would make `{}` of a Map, or of a promise that the caller forgot to await. */
function jsonOf(body: object): string {
  const opaque = [Promise, Map, Set, Response].find((kind) => body instanceof kind);
  if (opaque) throw new TypeError(`A ${opaque.name} is no body. Send a plain object, text, bytes or a stream.`);
  return stringifyJson(body);
}

/**
 * A Node stream that fails before it is read, as that of a missing file does, would end the process; reading it later
 * still throws. And one that is never read would keep its file open.
 */
function takeCharge(stream: object, signal: AbortSignal): void {
  const node = stream as { on?(event: string, listener: () => void): void; destroy?(): void };
  node.on?.('error', () => undefined);
  signal.addEventListener('abort', () => node.destroy?.());
}

function isStream(body: object): body is AsyncIterable<Uint8Array> {
  return body instanceof ReadableStream || Symbol.asyncIterator in Object(body);
}

/** Not every browser's streams are async iterable. */
async function* read(stream: ReadableStream<unknown>): AsyncGenerator<unknown, void> {
  const reader = stream.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => undefined);
  }
}
