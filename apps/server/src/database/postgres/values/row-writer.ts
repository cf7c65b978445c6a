import type { Field } from '../wire/messages.ts';
import { columnWriter, type WriteValue } from './column-writers.ts';
import { JsonBytes } from './json-bytes.ts';

interface Member {
  /** All that comes before the value: a brace or a comma, and the key. */
  readonly lead: Buffer;
  readonly write: WriteValue;
}

const NULL = Buffer.from('null');
const CLOSING_BRACE = 0x7d;
/** Rows are written one at a time, so one serves them all. */
const out = new JsonBytes();

/** Writes rows, which PostgreSQL sends as text, as JSON objects. That costs less here than in SQL. */
export class RowWriter {
  readonly #members: readonly Member[];

  constructor(fields: readonly Field[], keys: readonly string[]) {
    this.#members = fields.map(({ type }, index) => ({
      lead: Buffer.from(`${index === 0 ? '{' : ','}${JSON.stringify(keys[index])}:`),
      write: columnWriter(type).write,
    }));
  }

  /** `start` is that of a DataRow's body in `bytes`. */
  write(bytes: Buffer, start: number): string {
    // A row that was too large for a string may have left a part of itself.
    out.clear();
    let at = start + 2;
    for (const { lead, write } of this.#members) {
      const length = bytes.readInt32BE(at);
      at += 4;
      out.copy(lead, 0, lead.length);
      if (length < 0) out.copy(NULL, 0, NULL.length);
      else write(out, bytes, at, at + length);
      at += Math.max(length, 0);
    }
    out.byte(CLOSING_BRACE);
    return out.take();
  }
}
