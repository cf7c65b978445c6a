import { JsonPunctuation } from '../apex-json/json-punctuation.ts';

/** The parts of a PostgreSQL notice that matter here. */
export interface Notice {
  readonly code?: string | undefined;
  readonly message?: string | undefined;
}

/** The SQLSTATEs under which support.sql sends what is printed. */
export const PRINT_CHANNELS = {
  text: 'RG001',
  line: 'RG002',
  header: 'RG003',
  json: 'RG004',
  bytes: 'RG005',
  reset: 'RG006',
};

const HEADER_LINE = /^([\w-]+): *(.*?)\r?$/;
/** Text that is still undecided at this length is no header. */
const LONGEST_HEADER = 32_767;
/** So much of the body is held back, so that `htp.init` can still discard it. */
const LONGEST_DISCARDABLE = 1_000_000;

/**
 * Collects what one call prints with `htp`, `owa_util`, `apex_json` and `dbms_output`. They send it as notices, which
 * no rollback takes back and which leave nothing behind on the connection.
 *
 * As in CGI, a page may start with header lines and an empty line. Lines printed with `htp` that only look like headers
 * (`Error: no such order`) are body, unless that empty line or a call of `owa_util` shows otherwise.
 */
export class PrintedOutput {
  /** Complete once `take` has given a piece, or `end` was called. Undefined when no page was printed. */
  headers: [name: string, value: string][] | undefined;
  /** What `dbms_output` wrote. */
  readonly lines: string[] = [];

  #inBody = false;
  /** The start of the body; undefined once that has been given out. */
  #unsent: string | undefined = '';
  #resetTooLate = false;
  /** Printed before the body began, and not yet known to be header or body. */
  #held = '';
  #lineIsOpen = false;
  #json = new JsonPunctuation();

  /** Reads a notice, and gives the next piece of the body if there is one. Other notices are ignored. */
  take({ code, message = '' }: Notice): string | Uint8Array | undefined {
    const piece = this.#read(code, message);
    if (!piece?.length) return undefined;
    if (this.#unsent === undefined) return piece;
    // A file replaces whatever text came before it.
    const start = typeof piece === 'string' ? this.#unsent + piece : piece;
    this.#unsent = typeof start === 'string' && start.length < LONGEST_DISCARDABLE ? start : undefined;
    return this.#unsent === undefined ? start : undefined;
  }

  /** Gives the last piece of the body. */
  end(): string | undefined {
    if (this.#resetTooLate) {
      throw new Error(`htp.init cannot discard a file, or more than ${LONGEST_DISCARDABLE} characters of a page.`);
    }
    if (this.headers?.length && this.#heldIsHeader()) this.#acceptHeld();
    return (this.#unsent ?? '') + this.#beginBody() || undefined;
  }

  #read(code: string | undefined, message: string): string | Uint8Array | undefined {
    if (code === PRINT_CHANNELS.text) return this.#text(message);
    if (code === PRINT_CHANNELS.header) return this.#header(message);
    if (code === PRINT_CHANNELS.json) return this.#jsonPiece(message);
    if (code === PRINT_CHANNELS.bytes) return this.#bytes(message);
    if (code === PRINT_CHANNELS.line) this.#writeLine(message);
    if (code === PRINT_CHANNELS.reset) this.#reset();
    return undefined;
  }

  #text(text: string): string | undefined {
    this.headers ??= [];
    if (this.#inBody) return text;
    this.#held += text;
    let start = 0;
    for (let end = this.#held.indexOf('\n'); end >= 0; end = this.#held.indexOf('\n', start)) {
      const line = this.#held.slice(start, end);
      if ((line === '' || line === '\r') && (start > 0 || this.headers.length > 0)) {
        const body = this.#held.slice(end + 1);
        this.#held = this.#held.slice(0, start);
        this.#acceptHeld();
        return this.#beginBody() + body;
      }
      if (!HEADER_LINE.test(line)) return this.#beginBody();
      start = end + 1;
    }
    const mayBeHeader = this.#held.length < LONGEST_HEADER && /^([\w-]*\r?$|[\w-]+:)/.test(this.#held.slice(start));
    return mayBeHeader ? undefined : this.#beginBody();
  }

  /** A line from `owa_util`; an empty one closes the header. Too late for the header, it is body, as on Oracle. */
  #header(line: string): string | undefined {
    this.headers ??= [];
    if (this.#inBody || !this.#heldIsHeader()) return `${this.#beginBody()}${line}\n`;
    this.#held += `${line}\n`;
    this.#acceptHeld();
    this.#inBody = line === '';
    return undefined;
  }

  #jsonPiece(fragment: string): string {
    if (!this.#inBody && this.#heldIsHeader()) {
      this.#acceptHeld();
      if (!this.headers?.some(([name]) => name.toLowerCase() === 'content-type')) {
        this.#header('Content-Type: application/json');
      }
    }
    return this.#beginBody() + this.#json.punctuate(fragment);
  }

  #bytes(hex: string): Uint8Array {
    if (!this.#inBody) this.#acceptHeld();
    this.#inBody = true;
    return new Uint8Array(hex.length / 2).map((_, index) => Number.parseInt(hex.slice(2 * index, 2 * index + 2), 16));
  }

  #writeLine(text: string): void {
    const ends = text.endsWith('\n');
    this.lines.push((this.#lineIsOpen ? this.lines.pop() : '') + (ends ? text.slice(0, -1) : text));
    this.#lineIsOpen = !ends;
  }

  /** `htp.init` forgets the page so far. */
  #reset(): void {
    this.#resetTooLate ||= this.#unsent === undefined;
    this.#unsent = '';
    this.headers = undefined;
    this.#inBody = false;
    this.#held = '';
  }

  #heldIsHeader(): boolean {
    return this.#held === '' || this.#held.endsWith('\n');
  }

  #acceptHeld(): void {
    this.headers ??= [];
    for (const line of this.#held.split('\n')) {
      const [, name, value] = HEADER_LINE.exec(line) ?? [];
      if (name !== undefined && value !== undefined) this.headers.push([name, value]);
    }
    this.#held = '';
  }

  #beginBody(): string {
    const held = this.#held;
    this.#inBody = true;
    this.#held = '';
    return held;
  }
}
