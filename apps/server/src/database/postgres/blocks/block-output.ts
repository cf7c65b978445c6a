import { PRINT_CHANNELS, PrintedOutput } from '@rowgate/dialect';
import type { Sink } from '../../database.ts';
import { type Report, readTextRow } from '../wire/messages.ts';
import type { Receiver, TextRow } from '../wire/receiver.ts';

/** Takes what a block prints, which arrives as notices, and the row of its OUT values. */
export class BlockOutput implements Receiver {
  readonly printed = new PrintedOutput();
  /** The last row of the last round trip. */
  values: TextRow = [];
  readonly #keepsLines: boolean;
  readonly #sink: Sink<Buffer>;
  #pieces: Uint8Array[] = [];

  /** `keepsLines` says whether anyone will read what `dbms_output` writes. */
  constructor(sink: Sink<Buffer>, keepsLines = true) {
    this.#keepsLines = keepsLines;
    this.#sink = sink;
  }

  row(bytes: Buffer, start: number): void {
    this.values = readTextRow(bytes, start);
  }

  notice(report: Report): void {
    if (this.#keepsLines || report.code !== PRINT_CHANNELS.line) this.#add(this.printed.take(report));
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
