import { tokenize } from './lexer.ts';
import type { SourceDialect } from './token.ts';

export interface Reference {
  /** As written, without the braces or the colon. */
  readonly name: string;
  /** Offsets of the whole reference; `end` is exclusive. */
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
}

/** Every `{name}` and `:name` outside strings, quoted names and comments, in order. The source need not parse. */
export function findReferences(source: string, dialect: SourceDialect): Reference[] {
  return tokenize(source, dialect)
    .filter((token) => token.kind === 'bind')
    .map(({ value, start, end, line, column }) => ({ name: value, start, end, line, column }));
}
