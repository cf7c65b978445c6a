import { type EmbeddedText, Scanner } from '../../lexer/scanner.ts';

export const LOCAL_NAME = '[\\p{L}_][\\p{L}\\p{M}\\p{N}_.-]*';
export const NAME = new RegExp(`${LOCAL_NAME}(?::${LOCAL_NAME})?`, 'uy');

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };

/** Adds XQuery's comments, names, strings and character references. */
export class XQueryScanner extends Scanner {
  /** Set by `declare boundary-space preserve`. */
  keepsBoundarySpace = false;

  constructor(source: EmbeddedText) {
    super(source, 'XQuery');
  }

  override skipSpace(): number {
    for (super.skipSpace(); this.raw('(:'); super.skipSpace()) {
      const start = this.offset - 2;
      for (let depth = 1; depth > 0; ) {
        const [, mark] = this.take(/.*?(\(:|:\))/sy) ?? this.fail('This XQuery comment has no ":)".', start);
        depth += mark === '(:' ? 1 : -1;
      }
    }
    return this.offset;
  }

  name(): string {
    return this.match(NAME)?.[0] ?? this.unexpected('a name');
  }

  variable(): string {
    this.expect('$');
    return this.name();
  }

  string(): string {
    const start = this.skipSpace();
    const [quote] = this.take(/["']/y) ?? this.unexpected('a string');
    let value = '';
    for (;;) {
      value += this.take(quote === '"' ? /[^"&]*/y : /[^'&]*/y)?.[0];
      if (this.raw(quote + quote)) value += quote;
      else if (this.raw(quote)) return value;
      else value += this.reference() ?? this.fail('This XQuery string is not closed.', start);
    }
  }

  /** The character for `&lt;` or `&#233;`, if an `&` comes next. */
  reference(): string | undefined {
    const start = this.offset;
    if (!this.raw('&')) return undefined;
    const [, name, number] = this.take(/(?:(lt|gt|amp|quot|apos)|#(\d+|x[\dA-Fa-f]+));/y) ?? [];
    if (name) return ENTITIES[name];
    const code = Number(`0${number}`);
    if (code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
    return this.fail('In XQuery, write & as &amp; and other characters by number, as &#160; for &nbsp;.', start);
  }
}
