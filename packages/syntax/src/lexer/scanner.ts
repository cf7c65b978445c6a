import { fail, type Place, refuse } from '../dialect-error.ts';
import { MAX_NESTING, type TokenCursor } from './token-cursor.ts';

/** The content of a string literal that holds another language: XQuery, or a JSON path. */
export interface EmbeddedText {
  readonly text: string;
  /** Where its first character is. */
  readonly at: Place;
  /** Each `'` takes two columns of the source, as it does outside `q'[...]'`. */
  readonly doubledQuotes: boolean;
}

export function readEmbedded(cursor: TokenCursor): EmbeddedText {
  const { start, line, column } = cursor.peek();
  const text = cursor.string();
  const [opening = "'"] = /^n?(?:q'.|')/i.exec(cursor.source.slice(start, start + 4)) ?? [];
  return { text, at: { line, column: column + opening.length }, doubledQuotes: !/^n?q/i.test(opening) };
}

/** Text that the source implies but does not hold. */
export function madeUpText(text: string, at: Place): EmbeddedText {
  return { text, at, doubledQuotes: false };
}

/** The place in the SQL source of an offset into the text. */
export function placeIn({ text, at, doubledQuotes }: EmbeddedText, offset: number): Place {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  const last = lines.at(-1) ?? '';
  const width = doubledQuotes ? last.replaceAll("'", "''").length : last.length;
  return { line: at.line + lines.length - 1, column: (lines.length === 1 ? at.column : 1) + width };
}

/** A position in embedded text. Patterns are sticky. `take` and `raw` do not pass over spaces; the others do. */
export class Scanner {
  offset = 0;
  protected readonly source: EmbeddedText;
  readonly #language: string;
  #depth = 0;

  constructor(source: EmbeddedText, language: string) {
    this.source = source;
    this.#language = language;
  }

  /** Passes over spaces, and gives the offset of what follows. */
  skipSpace(): number {
    this.take(/\s+/y);
    return this.offset;
  }

  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.offset;
    const match = pattern.exec(this.source.text);
    if (match) this.offset = pattern.lastIndex;
    return match ?? undefined;
  }

  raw(text: string): boolean {
    const found = this.source.text.startsWith(text, this.offset);
    if (found) this.offset += text.length;
    return found;
  }

  match(pattern: RegExp): RegExpExecArray | undefined {
    this.skipSpace();
    return this.take(pattern);
  }

  /** Takes these symbols and whole words if they all come next. */
  accept(...sequence: string[]): boolean {
    const start = this.offset;
    const found = sequence.every((text) => {
      this.skipSpace();
      return this.raw(text) && !(/\w$/.test(text) && this.take(/[\p{L}\p{N}_]|-\p{L}/uy));
    });
    if (!found) this.offset = start;
    return found;
  }

  at(...sequence: string[]): boolean {
    const start = this.offset;
    const found = this.accept(...sequence);
    this.offset = start;
    return found;
  }

  acceptAny<Choice extends string>(choices: readonly Choice[]): Choice | undefined {
    return choices.find((choice) => this.accept(choice));
  }

  expect(...sequence: string[]): void {
    for (const text of sequence) if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  expectEnd(): void {
    if (this.skipSpace() < this.source.text.length) this.unexpected('the end');
  }

  list<Item>(item: () => Item): Item[] {
    const items = [item()];
    while (this.accept(',')) items.push(item());
    return items;
  }

  /** Every recursive rule goes through here. */
  nested<Result>(inner: () => Result): Result {
    if (++this.#depth > MAX_NESTING) this.fail(`This is nested more than ${MAX_NESTING} deep. Split it up.`);
    const result = inner();
    this.#depth--;
    return result;
  }

  unexpected(expected: string): never {
    const start = this.skipSpace();
    const [found] = this.source.text.slice(start, start + 20).split(/\s/);
    return this.fail(`Expected ${expected} in the ${this.#language} but found ${found ? `"${found}"` : 'its end'}.`);
  }

  fail(message: string, offset = this.offset): never {
    return fail(message, placeIn(this.source, offset));
  }

  refuse(construct: string, wayRound: string, offset = this.skipSpace()): never {
    return refuse(`The ${this.#language}'s ${construct}`, wayRound, placeIn(this.source, offset));
  }
}
