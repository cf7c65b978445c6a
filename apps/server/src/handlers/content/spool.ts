import { createHash, type Hash, hash } from 'node:crypto';
import { Readable } from 'node:stream';
import type { ByteRange } from '@rowgate/core';
import { Problem } from '../../problems/problem.ts';
import type { Exchange } from '../exchange.ts';
import { type Content, slice } from './content.ts';
import { SpoolFile } from './spool-file.ts';

const HELD_IN_MEMORY = 2 * 1024 * 1024;
/** Up to this size, copying the bytes costs less than making a Hash. */
const HASHED_AT_ONCE = 4000;

/**
 * Takes an answer as fast as the database gives it, so that a slow caller never holds a connection. A small answer stays
 * in memory, and a large one goes to a temporary file.
 */
export class Spool implements Content {
  /** Called when the answer turns out to be large. It can be streamed from then on, while it is still being written. */
  onSpill: (() => void) | undefined;
  bytes: Buffer | undefined;
  size: number | undefined;

  readonly #exchange: Exchange;
  #pieces: Buffer[] = [];
  #held = 0;
  #written = 0;
  #file: SpoolFile | undefined;
  #hash: Hash | undefined;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  readonly write = (piece: Buffer): Promise<void> | undefined => {
    this.#written += piece.length;
    if (this.#written > this.#exchange.limits.answerSize) {
      return Promise.reject(new Problem('answer-too-large', 'The answer is larger than limits.answerSize.'));
    }
    this.#pieces.push(piece);
    this.#held += piece.length;
    return this.#held > HELD_IN_MEMORY ? this.#spill() : undefined;
  };

  async end(): Promise<void> {
    if (this.#file) {
      await this.#spill();
      this.#file.end();
    } else {
      this.bytes = this.#pieces.length === 1 ? this.#pieces[0] : Buffer.concat(this.#pieces);
      this.#pieces = [];
    }
    this.size = this.#written;
  }

  /** Breaks the stream of a reader that did not wait for the end. */
  fail(error: unknown): void {
    this.#file?.end(error);
  }

  digest(suffix: string): string {
    const { bytes = Buffer.alloc(0) } = this;
    if (this.#hash || bytes.length > HASHED_AT_ONCE) {
      return (this.#hash ?? createHash('sha256').update(bytes)).update(suffix).digest('base64url');
    }
    return hash('sha256', Buffer.concat([bytes, Buffer.from(suffix)]), 'base64url');
  }

  stream(range?: ByteRange): Readable {
    const source = this.#file?.read(range) ?? slice(this.bytes ?? Buffer.alloc(0), range);
    return Readable.from(source, { objectMode: false });
  }

  async #spill(): Promise<void> {
    const pieces = this.#pieces;
    [this.#pieces, this.#held] = [[], 0];
    if (!this.#file) {
      const file = new SpoolFile();
      this.#exchange.request.lifetime.cleanups.push(() => file.close());
      this.#file = file;
      if (this.#exchange.template.etag === 'hash') this.#hash = createHash('sha256');
      this.onSpill?.();
    }
    for (const piece of pieces) this.#hash?.update(piece);
    await this.#file.append(pieces);
  }
}
