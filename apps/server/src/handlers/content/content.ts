import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import type { ByteRange } from '@rowgate/core';

/** The body of an answer. */
export interface Content {
  /** Undefined while it is still being made. */
  readonly size: number | undefined;
  /** All of it, where it is held in memory. */
  readonly bytes: Buffer | undefined;
  /** Whether its source has already honoured the Range header. */
  readonly ranged?: boolean;
  stream(range?: ByteRange): Readable;
  /** The SHA-256 of the bytes followed by `suffix`, where a handler made them. May be called once. */
  digest?(suffix: string): string;
}

export function contentOf(data: string | Buffer): Content {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  return { size: bytes.length, bytes, stream: (range) => Readable.from(slice(bytes, range)) };
}

export async function bytesOf(content: Content): Promise<Buffer> {
  return content.bytes ?? buffer(content.stream());
}

export function slice(bytes: Buffer, range: ByteRange | undefined): Buffer {
  return range ? bytes.subarray(range.first, range.last + 1) : bytes;
}
