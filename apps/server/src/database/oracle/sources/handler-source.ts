import { type Place, type Token, tokenize } from '@rowgate/syntax';
import { SourceError } from '../../../problems/source-error.ts';
import type { Bind, StatementSpec } from '../../database.ts';
import { placeAt } from './error-place.ts';

export interface Reference {
  readonly token: Token;
  readonly bind: Bind;
  /** Among the statement's binds. */
  readonly index: number;
  /** Among the source's tokens. */
  readonly position: number;
}

/** Text for Oracle that has a handler's source within it. */
export interface SentText {
  readonly sql: string;
  /** The place in the source that an offset into `sql` stands for. */
  placeOf(offset: number): Place;
}

/** A handler's source, known only by its tokens, so that whatever Oracle understands can be sent. */
export class HandlerSource {
  readonly binds: readonly Bind[];
  /** Without what only ends the statement in SQL*Plus: a final `/`, and a final `;`. */
  readonly tokens: readonly Token[];
  readonly references: readonly Reference[];
  readonly #text: string;

  constructor({ source, binds }: StatementSpec) {
    // To Oracle, a lone carriage return does not end a comment.
    this.#text = source.replace(/\r(?!\n)/g, '\n');
    this.binds = binds;
    this.tokens = statementTokens(this.#text);
    this.references = this.tokens.flatMap((token, at) => (token.kind === 'bind' ? resolve(token, at, binds) : []));
  }

  /** Finds words or symbols that follow one another, and gives the first. */
  find(...values: string[]): Token | undefined {
    return this.tokens.find((_token, start) => values.every((value, step) => spells(this.tokens[start + step], value)));
  }

  /** Whether the token at a distance from a reference is this word or symbol. */
  has({ position }: Reference, distance: number, value: string): boolean {
    return spells(this.tokens[position + distance], value);
  }

  /** For a list that stands alone after IN, ANY or ALL: a select of its values, as it must be written there. */
  asCandidates(reference: Reference, select: string): string | undefined {
    if (this.has(reference, -1, 'IN') && !this.has(reference, 1, '.')) return `(${select})`;
    const isQuantified = ['IN', 'ANY', 'SOME', 'ALL'].some((word) => this.has(reference, -2, word));
    return isQuantified && this.has(reference, -1, '(') && this.has(reference, 1, ')') ? select : undefined;
  }

  /** The source from an offset on, between two texts, with each reference spelt anew. Lines keep their numbers. */
  embed(before: string, spell: (reference: Reference) => string, after: string, from = 0): SentText {
    const anchors = [{ sent: before.length, source: from }];
    let sql = before;
    let copied = from;
    for (const reference of this.references) {
      const { token } = reference;
      sql += this.#text.slice(copied, token.start);
      // Braces need no space beside a word, and names do.
      if (/[\p{L}\p{N}_$#:]/u.test(sql.slice(-1))) sql += ' ';
      anchors.push({ sent: sql.length, source: token.start });
      sql += spell(reference);
      if (/[\p{L}\p{N}_$#]/u.test(this.#text.charAt(token.end))) sql += ' ';
      anchors.push({ sent: sql.length, source: token.end });
      copied = token.end;
    }
    const end = this.tokens.at(-1)?.end ?? 0;
    const placeOf = (offset: number): Place => {
      const at = anchors.findLastIndex(({ sent }) => sent <= offset);
      const { sent = offset, source = from } = anchors[at] ?? {};
      return placeAt(this.#text, Math.min(source + offset - sent, anchors[at + 1]?.source ?? end));
    };
    return { sql: sql + this.#text.slice(copied, end) + after, placeOf };
  }
}

export function spells(token: Token | undefined, value: string): boolean {
  return token?.value === value && (token.kind === 'word' || token.kind === 'symbol');
}

export function faultAt({ line, column }: Place, message: string, cause?: unknown): SourceError {
  return new SourceError(message, line, column, cause === undefined ? undefined : { cause });
}

function statementTokens(text: string): Token[] {
  const tokens = tokenize(text).slice(0, -1);
  const invalid = tokens.find(({ kind }) => kind === 'invalid');
  if (invalid) throw faultAt(invalid, invalid.value);
  while (spells(tokens.at(-1), '/') || spells(tokens.at(-1), ';')) tokens.pop();
  if (tokens.length === 0) throw new SourceError('The source holds no statement.');
  return tokens;
}

function resolve(token: Token, position: number, binds: readonly Bind[]): Reference {
  const index = binds.findIndex(({ name }) => name.toLowerCase() === token.value.toLowerCase());
  const bind = binds[index];
  if (!bind) throw faultAt(token, `There is no parameter named ${token.value}.`);
  return { token, bind, index, position };
}
