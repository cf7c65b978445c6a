const USUAL_SIZE = 64 * 1024;
/** Up to this length, a loop is faster than a call into Node. */
const SHORT = 64;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** JSON text in the making, as UTF-8. It is used again and again, so a row costs one string and no other garbage. */
export class JsonBytes {
  #bytes: Buffer = Buffer.allocUnsafeSlow(USUAL_SIZE);
  #length = 0;

  byte(code: number): void {
    this.#room(1)[this.#length++] = code;
  }

  copy(from: Buffer, start: number, end: number): void {
    const bytes = this.#room(end - start);
    let length = this.#length;
    if (end - start > SHORT) length += from.copy(bytes, length, start, end);
    else for (let at = start; at < end; at++) bytes[length++] = from[at] as number;
    this.#length = length;
  }

  string(from: Buffer, start: number, end: number): void {
    const bytes = this.#room(end - start + 2);
    let length = this.#length;
    bytes[length++] = QUOTE;
    for (let at = start; at < end; at++) {
      const code = from[at] as number;
      if (code < 0x20 || code === QUOTE || code === BACKSLASH) {
        this.#text(JSON.stringify(from.toString('utf8', start, end)));
        return;
      }
      bytes[length++] = code;
    }
    bytes[length++] = QUOTE;
    this.#length = length;
  }

  /** Gives the text so far, and starts afresh. */
  take(): string {
    const text = this.#bytes.toString(undefined, 0, this.#length);
    this.clear();
    return text;
  }

  clear(): void {
    this.#length = 0;
    if (this.#bytes.length > USUAL_SIZE) this.#bytes = Buffer.allocUnsafeSlow(USUAL_SIZE);
  }

  #text(text: string): void {
    this.#length += this.#room(Buffer.byteLength(text)).write(text, this.#length);
  }

  #room(more: number): Buffer {
    const needed = this.#length + more;
    if (needed > this.#bytes.length) {
      const larger = Buffer.allocUnsafe(needed + (needed >> 2));
      this.#bytes.copy(larger, 0, 0, this.#length);
      this.#bytes = larger;
    }
    return this.#bytes;
  }
}
