import { type EmbeddedText, fail, MAX_NESTING, type Place, placeIn, refuse } from '@rowgate/syntax';
import type { Located } from '@rowgate/syntax/xquery';
import type { Context } from '../sql/context.ts';
import type { Item, Sequence } from './sequence.ts';

/** A variable is written out wherever it is used, so a short query can stand for a huge one. These stop that. */
const MAX_STEPS = 50_000;
const MAX_SQL_LENGTH = 2_000_000;

/** What the whole of one query's compilation shares, and the place that it has reached. */
export class Compilation {
  /** Text is escaped and names are checked, so only a repeated attribute can make the markup ill-formed. */
  mayRepeatAttribute = false;
  readonly context: Context;
  readonly source: EmbeddedText;
  #offset = 0;
  #depth = 0;
  #steps = 0;

  constructor(source: EmbeddedText, context: Context) {
    this.source = source;
    this.context = context;
  }

  /** Every recursion goes through here. Errors inside are placed at the node. */
  within<Result>(node: Located | undefined, inner: () => Result): Result {
    const outer = this.#offset;
    this.#offset = node?.offset ?? outer;
    if (++this.#depth > 2 * MAX_NESTING || ++this.#steps > MAX_STEPS) this.#tooLarge();
    const result = inner();
    this.#depth--;
    this.#offset = outer;
    return result;
  }

  /** Each of a row of clauses or predicates builds on all those before it. */
  checkChain(links: readonly unknown[]): void {
    if (links.length > MAX_NESTING) this.#tooLarge();
  }

  checkSize(sql: string): void {
    if (sql.length > MAX_SQL_LENGTH) this.#tooLarge();
  }

  fail(message: string): never {
    return fail(message, this.#place());
  }

  refuse(construct: string, wayRound: string): never {
    return refuse(`In XQuery, ${construct}`, wayRound, this.#place());
  }

  #place(): Place {
    return placeIn(this.source, this.#offset);
  }

  #tooLarge(): never {
    return this.fail('This XQuery is too large or too deeply nested to translate. Split it up.');
  }
}

/** The item that `.` is. Its position and the size of its sequence are worked out only if asked for. */
export interface Focus {
  readonly item: Item;
  readonly place?: ((which: 'position' | 'size') => string) | undefined;
}

export interface Environment {
  readonly run: Compilation;
  /** Each use of a variable gets a plan of its own, so that two uses never share a table's alias. */
  readonly variables: ReadonlyMap<string, () => Sequence>;
  /** By prefix; the default namespace of elements has the empty one. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly focus?: Focus | undefined;
  /** The document that `/` is. */
  readonly root?: Item | undefined;
}

export function withVariable(environment: Environment, name: string, value: () => Sequence): Environment {
  return { ...environment, variables: new Map(environment.variables).set(name, value) };
}

export function namespaceOf(prefix: string, { namespaces, run }: Environment): string {
  return namespaces.get(prefix) ?? run.fail(`The namespace prefix ${prefix} is not declared (XPST0081).`);
}

export function splitName(name: string): { prefix: string; local: string } {
  const colon = name.indexOf(':');
  return { prefix: name.slice(0, Math.max(colon, 0)), local: name.slice(colon + 1) };
}
