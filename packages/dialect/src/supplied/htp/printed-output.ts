import { JsonPunctuation } from '../apex-json/json-punctuation.ts';
import { type Header, PageStart } from './page-start.ts';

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
  value: 'RG007',
  gathered: 'RG008',
};

/** So much of the body is held back, so that `htp.init` can still discard it. */
const LONGEST_DISCARDABLE = 1_000_000;

/**
 * Collects what one call prints with `htp`, `owa_util`, `apex_json` and `dbms_output`. They send it as notices, which
 * no rollback takes back and which leave nothing behind on the connection.
 */
export class PrintedOutput {
  /** Whether the body is a file from `wpg_docload`. */
  isFile = false;
  /** What `dbms_output` wrote. */
  readonly lines: string[] = [];

  /** Undefined until a page is printed. */
  #start: PageStart | undefined;
  /** The start of the body; undefined once that has been given out. */
  #unsent: string | undefined = '';
  #resetTooLate = false;
  #lineIsOpen = false;
  #json = new JsonPunctuation();

  /** Complete once `take` has given a piece, or `end` was called. Undefined when no page was printed. */
  get headers(): Header[] | undefined {
    return this.#start?.headers;
  }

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
    return (this.#unsent ?? '') + (this.#start?.end() ?? '') || undefined;
  }

  #read(code: string | undefined, message: string): string | Uint8Array | undefined {
    if (code === PRINT_CHANNELS.gathered) return this.#gathered(message);
    if (code === PRINT_CHANNELS.text) return this.#page().text(message, false);
    if (code === PRINT_CHANNELS.value) return this.#page().text(message, true);
    if (code === PRINT_CHANNELS.header) return this.#page().line(message);
    if (code === PRINT_CHANNELS.json) return this.#jsonPiece(message);
    if (code === PRINT_CHANNELS.bytes) return this.#bytes(message);
    if (code === PRINT_CHANNELS.line) this.#writeLine(message);
    if (code === PRINT_CHANNELS.reset) this.#reset();
    return undefined;
  }

  /** Several pieces in one notice: see plsql/improve/printed-pieces.ts. */
  #gathered(message: string): string {
    const pieces = message.split('\u0001');
    let body = '';
    for (let index = 1; index < pieces.length; ) {
      const piece = pieces[index++] as string;
      let text = piece.slice(1);
      while (pieces[index]?.[0] === 'e') text += `\u0001${pieces[index++]?.slice(1)}`;
      body += piece[0] === 'j' ? this.#jsonPiece(text) : (this.#page().text(text, piece[0] !== 't') ?? '');
    }
    return body;
  }

  #page(): PageStart {
    this.#start ??= new PageStart();
    return this.#start;
  }

  #jsonPiece(fragment: string): string {
    const page = this.#page();
    if (page.close() && !page.headers.some(([name]) => name.toLowerCase() === 'content-type')) {
      page.line('Content-Type: application/json');
    }
    return page.beginBody() + this.#json.punctuate(fragment);
  }

  #bytes(hex: string): Uint8Array {
    const page = this.#page();
    page.close();
    page.beginBody();
    this.isFile = true;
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
    this.#start = undefined;
  }
}
