export type Header = [name: string, value: string];

const HEADER_LINE = /^([\w-]+): *(.*?)\r?$/;
const START_OF_HEADER_LINE = /^([\w-]*\r?$|[\w-]+:)/;
/** Text that is still undecided at this length is no header. */
const LONGEST_HEADER = 32_767;

/**
 * Tells a page's header from its body. As in CGI, a page may start with header lines and an empty line. Lines that only
 * look like headers (`Error: no such order`) are body, unless that empty line or a call of `owa_util` shows otherwise.
 *
 * A value may have come from a caller. So a line break within it never ends a header line, and it names a header only
 * where `owa_util` opened the header before it or closes the header after it.
 *
 * Each method gives what has turned out to be body.
 */
export class PageStart {
  readonly headers: Header[] = [];
  inBody = false;

  /** Not yet known to be header or body. */
  #held = '';
  /** The same, with a space for each line break within a value. */
  #lines = '';
  #namedByValue = false;

  text(text: string, isValue: boolean): string {
    if (this.inBody) return text;
    if (isValue && text !== '' && !this.#lines.slice(this.#lines.lastIndexOf('\n') + 1).includes(':')) {
      // An empty value on a line of its own closes only a header that the source has spelt out.
      this.#namedByValue ||= !/^\r?\n$/.test(text) || !this.#isOpen;
      if (this.#namedByValue && /^\r?\n/.test(text)) return this.beginBody() + text;
    }
    let start = this.#lines.lastIndexOf('\n') + 1;
    this.#held += text;
    this.#lines += isValue ? text.replace(/\r(?!\n?$)|\n(?!$)/g, ' ') : text;
    for (let end = this.#lines.indexOf('\n', start); end >= 0; end = this.#lines.indexOf('\n', start)) {
      const line = this.#lines.slice(start, end);
      if ((line === '' || line === '\r') && (start > 0 || this.#isOpen) && this.#isTrusted) {
        const body = this.#held.slice(end + 1);
        this.#accept(start);
        return this.beginBody() + body;
      }
      if (!HEADER_LINE.test(line)) return this.beginBody();
      start = end + 1;
    }
    const mayBeHeader = this.#lines.length < LONGEST_HEADER && START_OF_HEADER_LINE.test(this.#lines.slice(start));
    return mayBeHeader ? '' : this.beginBody();
  }

  /** A line from `owa_util`; an empty one closes the header. Too late for the header, it is body, as on Oracle. */
  line(line: string): string {
    if (this.inBody || !this.#endsLine || !(this.#isTrusted || line === '')) return `${this.beginBody()}${line}\n`;
    this.#lines += `${line}\n`;
    this.#accept();
    this.inBody = line === '';
    return '';
  }

  /** For JSON and files, which close the header by themselves. False if text came before that is no header. */
  close(): boolean {
    const closes = !this.inBody && this.#endsLine && this.#isTrusted;
    if (closes) this.#accept();
    return closes;
  }

  /** The page has ended, perhaps with its header left open. */
  end(): string {
    if (this.#isOpen && !this.#namedByValue) this.close();
    return this.beginBody();
  }

  beginBody(): string {
    const held = this.#held;
    this.inBody = true;
    this.#held = '';
    this.#lines = '';
    return held;
  }

  get #isOpen(): boolean {
    return this.headers.length > 0;
  }

  get #isTrusted(): boolean {
    return this.#isOpen || !this.#namedByValue;
  }

  get #endsLine(): boolean {
    return this.#lines === '' || this.#lines.endsWith('\n');
  }

  #accept(end?: number): void {
    for (const line of this.#lines.slice(0, end).split('\n')) {
      const [, name, value] = HEADER_LINE.exec(line) ?? [];
      if (name !== undefined && value !== undefined) this.headers.push([name, value]);
    }
    this.#held = '';
    this.#lines = '';
    this.#namedByValue = false;
  }
}
