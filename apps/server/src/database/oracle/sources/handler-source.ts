import { type Place, type Token, tokenize } from '@rowgate/syntax';
import { SourceError } from '../../../problems/source-error.ts';
import type { Bind, StatementSpec } from '../../database.ts';
import { placeAt } from './error-place.ts';

interface Reference {
  readonly token: Token;
  readonly bind: Bind;
  /** Among the statement's binds. */
  readonly index: number;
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
    this.references = this.tokens.filter(({ kind }) => kind === 'bind').map((token) => resolve(token, binds));
  }

  /** Finds words or symbols that follow one another, and gives the first. */
  find(...values: string[]): Token | undefined {
    return this.tokens.find((_token, start) => values.every((value, step) => spells(this.tokens[start + step], value)));
  }

  /** The source from an offset on, between two texts, with each reference spelt anew. Lines keep their numbers. */
  embed(before: string, spell: (index: number, bind: Bind) => string, after: string, from = 0): SentText {
    const anchors = [{ sent: before.length, source: from }];
    let sql = before;
    let copied = from;
    for (const { token, index, bind } of this.references) {
      sql += this.#text.slice(copied, token.start);
      // Braces need no space beside a word, and names do.
      if (/[\p{L}\p{N}_$#:]/u.test(sql.slice(-1))) sql += ' ';
      anchors.push({ sent: sql.length, source: token.start });
      sql += spell(index, bind);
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

function resolve(token: Token, binds: readonly Bind[]): Reference {
  const index = binds.findIndex(({ name }) => name.toLowerCase() === token.value.toLowerCase());
  const bind = binds[index];
  if (!bind) throw faultAt(token, `There is no parameter named ${token.value}.`);
  return { token, bind, index };
}
