import { writeSync } from 'node:fs';

const MOST_BYTES_WAITING = 4 * 1024 * 1024;
const RETRY_MS = 100;
const PATIENCE_AT_EXIT_MS = 1000;

/**
 * Writes the log to a descriptor that may refuse it: a full disk, or a pipe that nobody reads. Serving matters more
 * than logging, so lines wait in memory up to a limit, and later ones are dropped and counted. (pino's own destination
 * retries for ever, on the main thread.)
 */
export class LogOutput {
  /** Told how many lines were dropped, once writing works again. */
  onRecovery: ((dropped: number) => void) | undefined;

  readonly #descriptor: number;
  #waiting: Buffer[] = [];
  #bytesWaiting = 0;
  #dropped = 0;
  #retry: NodeJS.Timeout | undefined;

  constructor(descriptor: number) {
    this.#descriptor = descriptor;
  }

  write(line: string): void {
    if (this.#bytesWaiting > MOST_BYTES_WAITING) {
      this.#dropped++;
      return;
    }
    const bytes = Buffer.from(line);
    this.#waiting.push(bytes);
    this.#bytesWaiting += bytes.length;
    if (!this.#retry) this.#flush();
  }

  /** Gives a slow reader a last chance to take what is waiting. */
  finish(): void {
    const deadline = performance.now() + PATIENCE_AT_EXIT_MS;
    while (this.#writeWaiting() === 'EAGAIN' && performance.now() < deadline) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    }
  }

  #flush(): void {
    const refusal = this.#writeWaiting();
    // A pipe's reader is usually only a moment behind.
    const delay = refusal === 'EAGAIN' ? RETRY_MS / 20 : RETRY_MS;
    this.#retry = refusal ? setTimeout(() => this.#flush(), delay).unref() : undefined;
    const dropped = this.#dropped;
    if (refusal || dropped === 0) return;
    this.#dropped = 0;
    this.onRecovery?.(dropped);
  }

  /** Gives the code of the error that stopped it, if one did. */
  #writeWaiting(): string | undefined {
    let done = 0;
    try {
      for (let bytes = this.#waiting[0]; bytes; bytes = this.#waiting[done]) {
        const written = writeSync(this.#descriptor, bytes);
        this.#bytesWaiting -= written;
        if (written === bytes.length) done++;
        else this.#waiting[done] = bytes.subarray(written);
      }
      return undefined;
    } catch (error) {
      return (error as NodeJS.ErrnoException).code ?? 'EIO';
    } finally {
      this.#waiting.splice(0, done);
    }
  }
}
