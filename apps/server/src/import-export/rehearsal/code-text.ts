import { DialectError, type Place, type Token, tokenize } from '@rowgate/syntax';
import type * as Plsql from '@rowgate/syntax/plsql';
import { isUnitStatement, parseBlock, parseUnitStatement } from '@rowgate/syntax/plsql';

/** A stretch of a text, by offsets, and what is to stand there. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** A statement, or the declaration of a variable, with its semicolon. */
export interface Span {
  readonly kind: string;
  readonly tokens: readonly Token[];
  readonly start: number;
  readonly end: number;
}

/** Lines keep their numbers, so that a fault's place is still right. An edit inside another is dropped. */
export function edited(text: string, edits: readonly Edit[]): string {
  let [result, copied] = ['', 0];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    if (edit.start < copied) continue;
    result += text.slice(copied, edit.start) + edit.text + text.slice(edit.start, edit.end).replace(/[^\n]+/g, '');
    copied = edit.end;
  }
  return result + text.slice(copied);
}

export const blank = ({ kind, start, end }: Span): Edit => ({ start, end, text: kind === 'variable' ? '' : 'null;' });

const BEFORE_STATEMENT = /^(;|>>|BEGIN|THEN|ELSE|LOOP|DECLARE|IS|AS)$/;
const COMPOUND = /^(if|case|loop)$/;

/** A block or a stored unit as text that can be edited statement by statement. */
export class CodeText {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly #origin: Place | undefined;
  #spans: Span[] | undefined;

  constructor(text: string, origin?: Place) {
    this.text = text;
    this.tokens = tokenize(text, 'oracle', origin);
    this.#origin = origin;
  }

  /** Outer ones come before those in them. There are none in code that does not parse. */
  get spans(): readonly Span[] {
    this.#spans ??= [...this.#nodes()].map(({ kind, at }) => this.#spanAt(kind, this.#indexAt(at)));
    return this.#spans;
  }

  /** The innermost. */
  spanOf({ start }: Pick<Token, 'start'>): Span | undefined {
    return this.spans.findLast((span) => span.start <= start && start < span.end);
  }

  tokenAt(place: Place): Token | undefined {
    return this.tokens[this.#indexAt(place)];
  }

  #indexAt({ line, column }: Place): number {
    let [low, high] = [0, this.tokens.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const token = this.tokens[middle] as Token;
      if ((token.line - line || token.column - column) <= 0) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #nodes(): Iterable<Located> {
    try {
      if (!isUnitStatement(this.text)) return inBlock(parseBlock(this.text, this.#origin));
      const statement = parseUnitStatement(this.text, this.#origin);
      if (statement.verb !== 'create') return [];
      const { declarations, initialization, trigger } = statement.unit;
      const blocks = [initialization ?? [], trigger?.sections.map(({ block }) => block) ?? []].flat();
      return [...inDeclarations(declarations), ...blocks.flatMap((block) => [...inBlock(block)])];
    } catch (error) {
      if (error instanceof DialectError) return [];
      throw error;
    }
  }

  #spanAt(kind: string, index: number): Span {
    const word = (at: number): string => (this.tokens[at]?.kind === 'string' ? '' : (this.tokens[at]?.value ?? ';'));
    let [first, last, depth] = [index, index, 0];
    while (!BEFORE_STATEMENT.test(word(first - 1))) first--;
    for (last = first; last < this.tokens.length - 1 && (word(last) !== ';' || depth > 0); last++) {
      if (!COMPOUND.test(kind)) continue;
      if (word(last) === 'END') depth--;
      else if (/^(IF|CASE|LOOP|BEGIN)$/.test(word(last)) && word(last - 1) !== 'END') depth++;
    }
    const tokens = this.tokens.slice(first, last + 1);
    return { kind, tokens, start: tokens[0]?.start ?? 0, end: tokens.at(-1)?.end ?? 0 };
  }
}

type Located = Plsql.Statement | Plsql.Declaration;

function* inBlock({ declarations, body, handlers }: Plsql.Block): Iterable<Located> {
  yield* inDeclarations(declarations);
  yield* inStatements([...body, ...handlers.flatMap((handler) => handler.body)]);
}

function* inDeclarations(declarations: readonly Plsql.Declaration[]): Iterable<Located> {
  for (const declaration of declarations) {
    if (declaration.kind === 'variable') yield declaration;
    else if (declaration.kind === 'routine' && declaration.block) yield* inBlock(declaration.block);
  }
}

function* inStatements(statements: readonly Plsql.Statement[]): Iterable<Located> {
  for (const statement of statements) {
    if (statement.kind === 'block') yield* inBlock(statement);
    else yield statement;
    if (statement.kind === 'loop') yield* inStatements(statement.body);
    else if (statement.kind === 'if' || statement.kind === 'case')
      yield* inStatements([...statement.branches.flatMap(({ body }) => body), ...(statement.otherwise ?? [])]);
  }
}
