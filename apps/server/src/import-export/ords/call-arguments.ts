import type { Definitions } from './definitions.ts';
import type { ActualArgument } from './script/scope.ts';
import { elementsOf, firstUnknown, ScriptFault, toText, Undecided, Unknown, type Value } from './script/values.ts';

/** A routine that changes the definitions, and may give an id. Its parameters are named in order, without `p_`. */
export type Procedure = readonly [parameters: string, run: (args: CallArguments, definitions: Definitions) => unknown];

/** The arguments of one call, by name without `p_`, whether they were given by name or by position. */
export class CallArguments {
  /** The call's file and line. */
  readonly where: string;
  readonly #routine: string;
  readonly #values = new Map<string, Value>();

  constructor(routine: string, parameters: readonly string[], actual: readonly ActualArgument[], where: string) {
    this.where = where;
    this.#routine = routine;
    for (const [index, { name, value }] of actual.entries()) {
      this.#values.set(name?.toLowerCase().replace(/^p_/, '') ?? parameters[index] ?? '', value);
    }
  }

  /** The first of these arguments that was given. */
  value(...names: string[]): Value {
    return names.map((name) => this.#values.get(name) ?? null).find((value) => value !== null) ?? null;
  }

  /** For what the import can do without, such as a comment. */
  ifKnown(...names: string[]): string | undefined {
    const value = this.value(...names);
    return (typeof value !== 'object' && toText(value).trim()) || undefined;
  }

  optional(...names: string[]): string | undefined {
    const value = this.value(...names);
    if (value instanceof Unknown) throw new Undecided(value, `p_${names[0]} of ${this.#routine}`);
    return this.ifKnown(...names);
  }

  required(...names: string[]): string {
    const text = this.optional(...names);
    if (text === undefined) throw new ScriptFault(`${this.#routine} is called without p_${names[0]}.`);
    return text;
  }

  word(name: string, otherwise: string): string {
    return this.optional(name)?.toUpperCase() ?? otherwise;
  }

  count(name: string): number | undefined {
    const text = this.optional(name);
    if (text === undefined || /^\d{1,9}$/.test(text)) return text === undefined ? undefined : Number(text);
    throw new ScriptFault(`p_${name} of ${this.#routine} is ${text}, which is not a count.`);
  }

  isFalse(name: string): boolean {
    return this.value(name) === false;
  }

  /** An array's elements. Text in an array's position belongs to another form of the routine. */
  list(name: string): string[] {
    const value = this.value(name);
    const values = value instanceof Map ? elementsOf(value) : value instanceof Unknown ? [value] : [];
    const unknown = firstUnknown(values);
    if (unknown) throw new Undecided(unknown, `p_${name} of ${this.#routine}`);
    return values.map((element) => toText(element).trim()).filter(Boolean);
  }

  /** The elements of whichever is given: an array, or one text. */
  oneOrMany(...names: string[]): string[] {
    return names.flatMap((name) => (typeof this.value(name) === 'string' ? this.required(name) : this.list(name)));
  }
}
