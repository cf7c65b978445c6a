import { PrintedOutput } from '@rowgate/dialect';
import type { Sink } from '../../database.ts';
import { type Report, readTextRow } from '../wire/messages.ts';
import type { Receiver, TextRow } from '../wire/receiver.ts';

/** Takes what a block prints, which arrives as notices, and the row of its OUT values. */
export class BlockOutput implements Receiver {
  readonly printed = new PrintedOutput();
  /** The last row of the last round trip. */
  values: TextRow = [];
  readonly #sink: Sink<Buffer>;
  #pieces: Uint8Array[] = [];

  constructor(sink: Sink<Buffer>) {
    this.#sink = sink;
  }

  row(bytes: Buffer, start: number): void {
    this.values = readTextRow(bytes, start);
  }

  notice(report: Report): void {
    this.#add(this.printed.take(report));
  }

  flush(): Promise<void> | undefined {
    return this.#pieces.length === 0 ? undefined : this.#sink(Buffer.concat(this.#pieces.splice(0)));
  }

  end(): Promise<void> | undefined {
    this.#add(this.printed.end());
    return this.flush();
  }

  #add(piece: string | Uint8Array | undefined): void {
    if (piece !== undefined) this.#pieces.push(typeof piece === 'string' ? Buffer.from(piece) : piece);
  }
}
