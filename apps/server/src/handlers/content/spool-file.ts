import { randomUUID } from 'node:crypto';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import path from 'node:path';
import type { ByteRange } from '@rowgate/core';

const READ_SIZE = 256 * 1024;

/** A nameless temporary file, which one reader can follow while it grows. Nothing is left of it after a crash. */
export class SpoolFile {
  readonly #opened: Promise<FileHandle> = openNameless();
  /** Resolves when all that was appended is written. */
  #handle: Promise<FileHandle> = this.#opened;
  #length = 0;
  #ended = false;
  #failure: unknown;
  #wakeReader: (() => void) | undefined;

  async append(pieces: readonly Buffer[]): Promise<void> {
    this.#handle = this.#handle.then(async (handle) => {
      const bytes = pieces.length === 1 ? (pieces[0] as Buffer) : Buffer.concat(pieces);
      await handle.appendFile(bytes);
      this.#length += bytes.length;
      this.#wakeReader?.();
      return handle;
    });
    await this.#handle;
  }

  end(failure?: unknown): void {
    this.#ended = true;
    this.#failure ??= failure;
    this.#wakeReader?.();
  }

  async *read(range?: ByteRange): AsyncIterable<Buffer> {
    const handle = await this.#opened;
    const stop = range ? range.last + 1 : Number.POSITIVE_INFINITY;
    for (let at = range?.first ?? 0; at < stop; ) {
      if (this.#failure) throw this.#failure;
      const wanted = Math.min(READ_SIZE, stop - at, this.#length - at);
      if (wanted > 0) {
        const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(wanted), 0, wanted, at);
        at += bytesRead;
        yield buffer.subarray(0, bytesRead);
      } else if (this.#ended) return;
      else {
        await new Promise<void>((resolve) => {
          this.#wakeReader = resolve;
        });
      }
    }
  }

  close(): void {
    this.end(new Error('The request has ended.'));
    // A file that failed to open has nothing to close, and its writer has the error.
    this.#opened.then((handle) => handle.close()).catch(() => undefined);
  }
}

async function openNameless(): Promise<FileHandle> {
  const name = path.join(tmpdir(), `rowgate-${randomUUID()}`);
  const handle = await open(name, 'ax+', 0o600);
  await unlink(name);
  return handle;
}
