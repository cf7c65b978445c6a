import type { Token } from '@rowgate/syntax';
import type { FileStatement } from '../../database/sqlplus/script.ts';
import { isDynamicOrdsCall, ordsCalls } from '../ords/ords-calls.ts';
import { isName, type Subject } from '../scripts/subject.ts';
import { dynamicRemovals } from './harmless.ts';

/** A unit or a view, as the scripts last created it. */
export interface Stored {
  readonly statement: FileStatement;
  readonly names: ReadonlySet<string>;
  readonly callsOrds: boolean;
  readonly removes: boolean;
}

export const namesIn = (tokens: readonly Token[]): Set<string> =>
  new Set(tokens.filter(isName).map(({ value }) => value));

export const callsOrds = (tokens: readonly Token[]): boolean =>
  ordsCalls(tokens).length > 0 || tokens.some(isDynamicOrdsCall);

/** What a statement may set off in the code that the scripts have stored. It goes by names, and so errs towards more. */
export class StoredCode {
  /** By the name that sets them off, which for a trigger is its table's; then by kind and name. */
  readonly #byName = new Map<string, Map<string, Stored>>();
  /** Whether any calls ORDS or removes things. Most applications have none, and then nothing need be looked up. */
  hasHazards = false;

  add(statement: FileStatement, { kind, name, table = name }: Subject, tokens: readonly Token[]): Stored {
    const stored = {
      statement,
      names: namesIn(tokens),
      callsOrds: callsOrds(tokens),
      removes: dynamicRemovals(tokens).length > 0,
    };
    this.#byName.set(table, (this.#byName.get(table) ?? new Map()).set(`${kind} ${name}`, stored));
    this.hasHazards ||= stored.callsOrds || stored.removes;
    return stored;
  }

  drop({ kind, name }: Subject): void {
    if (/^(TABLE|PACKAGE|TYPE)$/.test(kind)) this.#byName.delete(name);
    for (const units of this.#byName.values()) units.delete(`${kind} ${name}`);
  }

  has(name: string): boolean {
    return this.#byName.has(name);
  }

  all(): Stored[] {
    return [...this.#byName.values()].flatMap((units) => [...units.values()]);
  }

  reach(names: Iterable<string>): Stored[] {
    const seen = new Set(names);
    const reached: Stored[] = [];
    for (const name of seen) {
      for (const stored of this.#byName.get(name)?.values() ?? []) {
        reached.push(stored);
        for (const next of stored.names) if (this.#byName.has(next)) seen.add(next);
      }
    }
    return reached;
  }
}
