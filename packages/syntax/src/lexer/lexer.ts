import type { Place } from '../dialect-error.ts';
import { scanAlternativeString, scanEscapeString, scanNestedComment, scanQuoted, scanUntil } from './delimited.ts';
import type { Lexeme, SourceDialect, Token } from './token.ts';

interface Rule {
  readonly pattern: RegExp;
  readonly scan: (text: string, end: number, source: string) => Lexeme;
}

const SPACE = /\s+|--[^\r\n]*/y;
/** The end of a slice that cannot be a parameter's name: `a[:2]`, `a[:cardinality(a) - 1]`, `a[:t.n]`. */
const UPPER_BOUND = /:(?:\d|\w+[(.])/y;
const COLON_BIND = /:(?:([\p{L}\p{N}_][\p{L}\p{M}\p{N}_$#]*)|"([^"\r\n]{1,128})")/uy;

function plain(kind: Lexeme['kind'], pattern: RegExp, spell = (text: string): string => text): Rule {
  return { pattern, scan: (text, end) => ({ kind, value: spell(text), end }) };
}

/** A letter with no upper case of its own, such as ß, stays as it is. */
function upperCase(word: string): string {
  const upper = word.toUpperCase();
  if (upper.length === word.length) return upper;
  return [...word]
    .map((letter) => (letter.toUpperCase().length === letter.length ? letter.toUpperCase() : letter))
    .join('');
}

const QUOTED: Rule = { pattern: /n?'|"/iy, scan: (_, end, source) => scanQuoted(source, end - 1) };
const BRACE_BIND = plain('bind', /\{[\p{L}_][\p{L}\p{M}\p{N}_$#.-]*\}/uy, (text) => text.slice(1, -1));

const RULES: Readonly<Record<SourceDialect, readonly Rule[]>> = {
  oracle: [
    { pattern: /n?q'/iy, scan: (_, end, source) => scanAlternativeString(source, end - 1) },
    QUOTED,
    plain('word', /\${0,2}[\p{L}_][\p{L}\p{M}\p{N}_$#]*/uy, upperCase),
    plain('number', /(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:e[+-]?\d+)?(?:[fd](?![\p{L}\p{N}_]))?/iuy),
    { pattern: /\/\*/y, scan: (_, end, source) => scanUntil(source, end, '*/', 'comment') },
    BRACE_BIND,
    plain('symbol', /:=|=>|\|\||\.\.|\*\*|<<|>>|<>|[!^~<>]=|./suy),
  ],
  postgres: [
    { pattern: /e'/iy, scan: (_, end, source) => scanEscapeString(source, end - 1) },
    QUOTED,
    plain('word', /[\p{L}_][\p{L}\p{M}\p{N}_$]*/uy, upperCase),
    plain('number', /\d+/y),
    { pattern: /\$(?:[\p{L}_][\p{L}\p{N}_]*)?\$/uy, scan: (tag, end, source) => scanUntil(source, end, tag, 'string') },
    { pattern: /\/\*/y, scan: (_, end, source) => scanNestedComment(source, end - 2) },
    BRACE_BIND,
    plain('symbol', /:=|::|./suy),
  ],
};

/** Reads tokens one by one. It never throws: what cannot be a token comes out as an `invalid` one. */
export class Lexer {
  readonly #source: string;
  readonly #dialect: SourceDialect;
  #offset = 0;
  #line: number;
  /** The offset that column 1 of the current line has, or would have. */
  #lineStart: number;
  #previous: Token | undefined;
  #brackets = 0;

  /** `origin` is where the source starts in its file. */
  constructor(source: string, dialect: SourceDialect = 'oracle', origin: Place = { line: 1, column: 1 }) {
    this.#source = source;
    this.#dialect = dialect;
    this.#line = origin.line;
    this.#lineStart = 1 - origin.column;
  }

  /** How much of the source has been read. */
  get offset(): number {
    return this.#offset;
  }

  next(): Token {
    for (;;) {
      while (this.#match(SPACE)) this.#advance(SPACE.lastIndex);
      const start = this.#offset;
      const line = this.#line;
      const column = start - this.#lineStart + 1;
      const { kind, value, end } = this.#scan();
      this.#advance(end);
      if (kind === 'comment') continue;
      if (kind === 'symbol') this.#brackets += value === '[' ? 1 : value === ']' ? -1 : 0;
      this.#previous = { kind, value, start, end, line, column };
      return this.#previous;
    }
  }

  /** Passes over the rest of the line unread, as SQL*Plus commands need, and gives that text. */
  restOfLine(): string {
    const text = this.#match(/[^\r\n]*/y)?.[0] ?? '';
    this.#advance(this.#offset + text.length);
    this.#previous = undefined;
    return text;
  }

  skipLineBreak(): void {
    this.#advance(this.#offset + (this.#match(/\r?\n|\r/y)?.[0].length ?? 0));
  }

  /** Has the token that was just read come again. */
  putBack({ start, line, column }: Token): void {
    this.#offset = start;
    this.#line = line;
    this.#lineStart = start - column + 1;
  }

  #scan(): Lexeme {
    const bind = this.#source[this.#offset] === ':' && !this.#colonSeparates() && this.#match(COLON_BIND);
    if (bind) return { kind: 'bind', value: bind[1] ?? bind[2] ?? '', end: COLON_BIND.lastIndex };
    for (const { pattern, scan } of RULES[this.#dialect]) {
      const match = this.#match(pattern);
      if (match) return scan(match[0], pattern.lastIndex, this.#source);
    }
    return { kind: 'end', value: '', end: this.#offset };
  }

  /** Whether a colon here is that of JSON's `'key':value` or of an array slice, `a[1:n]`. */
  #colonSeparates(): boolean {
    if (!this.#previous) return false;
    const { kind, value, end } = this.#previous;
    if (kind === 'string' || (kind === 'quoted' && end === this.#offset)) return true;
    if (this.#dialect !== 'postgres' || this.#brackets === 0) return false;
    // After a space, a word may be a keyword that a value follows.
    const endsValue = kind === 'symbol' ? /^[)\]]$/.test(value) : kind !== 'word' || end === this.#offset;
    return endsValue || this.#match(UPPER_BOUND) !== null;
  }

  #match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    return pattern.exec(this.#source);
  }

  #advance(end: number): void {
    const source = this.#source;
    for (let index = this.#offset; index < end; index++) {
      if (source[index] === '\n' || (source[index] === '\r' && source[index + 1] !== '\n')) {
        this.#line++;
        this.#lineStart = index + 1;
      }
    }
    this.#offset = end;
  }
}

/** All tokens, the last being of kind `end`. */
export function tokenize(source: string, dialect: SourceDialect = 'oracle', origin?: Place): Token[] {
  const lexer = new Lexer(source, dialect, origin);
  const tokens = [lexer.next()];
  while (tokens.at(-1)?.kind !== 'end') tokens.push(lexer.next());
  return tokens;
}
