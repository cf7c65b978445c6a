import type { Place } from '../dialect-error.ts';

export type TokenKind = 'word' | 'quoted' | 'string' | 'number' | 'bind' | 'symbol' | 'invalid' | 'end';

export interface Token extends Place {
  readonly kind: TokenKind;
  /**
   * A word in upper case; the content of a string or a quoted identifier; a bind's name as written; a number's or a
   * symbol's text; for an invalid token, what is wrong with it.
   */
  readonly value: string;
  /** Offsets into the source; `end` is exclusive. */
  readonly start: number;
  readonly end: number;
}

/** The same choice as a template's `dialect`. */
export type SourceDialect = 'oracle' | 'postgres';

/** What a scanner found at an offset. */
export interface Lexeme {
  readonly kind: TokenKind | 'comment';
  readonly value: string;
  readonly end: number;
}
