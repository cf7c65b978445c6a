import { fail, type Place } from '../dialect-error.ts';
import { tokenize } from './lexer.ts';
import { RESERVED_WORDS } from './reserved-words.ts';
import type { Token } from './token.ts';

/** How deep parentheses, subqueries and blocks may nest. It keeps every recursive walk within the stack. */
export const MAX_NESTING = 200;

/**
 * The tokens of an Oracle source and a position among them. It only moves forward, which keeps parsing linear,
 * but for going back once to pass over what could not be read.
 * Keywords and symbols are given in upper case, one to an argument: `accept('ORDER', 'BY')`, `expect('(')`.
 */
export class TokenCursor {
  readonly source: string;
  readonly #tokens: readonly Token[];
  #index = 0;
  #depth = 0;

  constructor(source: string, origin?: Place) {
    this.source = source;
    this.#tokens = tokenize(source, 'oracle', origin);
    const invalid = this.#tokens.find((token) => token.kind === 'invalid');
    if (invalid) fail(invalid.value, invalid);
  }

  /** The token so far ahead; -1 is the one last taken. */
  peek(ahead = 0): Token {
    return this.#tokens[Math.max(0, Math.min(this.#index + ahead, this.#tokens.length - 1))] as Token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.#index++;
    return token;
  }

  /** Gives a function that comes back to here. */
  mark(): () => void {
    const index = this.#index;
    return () => {
      this.#index = index;
    };
  }

  /** The place of the next token, for a node's `at`. */
  get place(): Place {
    const { line, column } = this.peek();
    return { line, column };
  }

  get atEnd(): boolean {
    return this.peek().kind === 'end';
  }

  /** The keyword or symbol so far ahead, or '' for any other token: a key for tables. */
  keyword(ahead = 0): string {
    const { kind, value } = this.peek(ahead);
    return kind === 'word' || kind === 'symbol' ? value : '';
  }

  /** Whether these come next, in this order. */
  at(...sequence: string[]): boolean {
    return sequence.every((text, ahead) => this.keyword(ahead) === text);
  }

  atAny(...choices: string[]): boolean {
    return choices.includes(this.keyword());
  }

  accept(...sequence: string[]): boolean {
    const found = this.at(...sequence);
    if (found) this.#index += sequence.length;
    return found;
  }

  acceptAny<Choice extends string>(...choices: Choice[]): Choice | undefined {
    return this.atAny(...choices) ? (this.next().value as Choice) : undefined;
  }

  expect(...sequence: string[]): void {
    for (const text of sequence) if (!this.accept(text)) this.unexpected(show(text));
  }

  expectAny<Choice extends string>(...choices: Choice[]): Choice {
    return this.acceptAny(...choices) ?? this.unexpected(choices.map(show).join(' or '));
  }

  /** Takes an optional `;` and `/`, after which the source must end. */
  expectEnd(): void {
    this.accept(';');
    this.accept('/');
    if (!this.atEnd) this.unexpected('the end of the statement');
  }

  /** Whether the token so far ahead is a quoted name or a word that is not reserved. */
  atName(ahead = 0): boolean {
    const { kind, value } = this.peek(ahead);
    return kind === 'quoted' || (kind === 'word' && !RESERVED_WORDS.has(value));
  }

  name(what = 'a name'): string {
    if (this.atName()) return this.anyName();
    const { kind, value } = this.peek();
    if (this.peek().kind === 'bind') fail(`Expected ${what}: a parameter can stand only for a value.`, this.place);
    return this.unexpected(what, kind === 'word' ? ` It is a reserved word: as a name, write "${value}".` : '');
  }

  /** A name where reserved words are names too, as after a dot. */
  anyName(): string {
    const { kind, value } = this.peek();
    if ((kind !== 'word' && kind !== 'quoted') || value === '') this.unexpected('a name');
    return this.next().value;
  }

  /** `a.b.c` */
  dottedName(what?: string): string[] {
    const parts = [this.name(what)];
    while (this.accept('.')) parts.push(this.anyName());
    return parts;
  }

  string(): string {
    return this.peek().kind === 'string' ? this.next().value : this.unexpected('a string in single quotes');
  }

  integer(): number {
    const sign = this.accept('-') ? -1 : 1;
    const { kind, value } = this.peek();
    return kind === 'number' && /^\d+$/.test(value)
      ? sign * Number(this.next().value)
      : this.unexpected('a whole number');
  }

  /** One or more items with commas between. */
  list<Item>(item: (cursor: TokenCursor) => Item): Item[] {
    const items = [item(this)];
    while (this.accept(',')) items.push(item(this));
    return items;
  }

  parenthesized<Result>(inner: (cursor: TokenCursor) => Result): Result {
    this.expect('(');
    const result = this.nested(inner);
    this.expect(')');
    return result;
  }

  /** `(item, item...)` */
  parenthesizedList<Item>(item: (cursor: TokenCursor) => Item): Item[] {
    return this.parenthesized(() => this.list(item));
  }

  /** Every recursive rule goes through here or through `parenthesized`. */
  nested<Result>(inner: (cursor: TokenCursor) => Result): Result {
    if (this.#depth >= MAX_NESTING) fail(`This is nested more than ${MAX_NESTING} deep. Split it up.`, this.place);
    this.#depth++;
    try {
      return inner(this);
    } finally {
      this.#depth--;
    }
  }

  /** Passes over one token, or over a whole group in parentheses. */
  skip(): void {
    let depth = 0;
    do {
      if (this.atEnd) this.unexpected(depth > 0 ? '")"' : 'more');
      depth += this.at('(') ? 1 : this.at(')') ? -1 : 0;
      this.next();
    } while (depth > 0);
  }

  /** The source from a token up to the last one taken. */
  textFrom(first: Token): string {
    return this.source.slice(first.start, this.peek(-1).end);
  }

  unexpected(expected: string, hint = ''): never {
    const { start, end } = this.peek();
    const found = this.atEnd ? 'the end' : `"${this.source.slice(start, Math.min(end, start + 40))}"`;
    const advice = this.at('&') ? ' Give this substitution variable a value with DEFINE, or write the value.' : hint;
    return fail(`Expected ${expected} but found ${found}.${advice}`, this.place);
  }
}

function show(text: string): string {
  return /^\w/.test(text) ? text : `"${text}"`;
}
