import type { Place, Warning } from '@rowgate/syntax';
import { qualifiedName } from '../names.ts';
import type { SchemaObject } from './catalog.ts';

export type Event = 'INSERT' | 'UPDATE' | 'DELETE';

/** What a piece of code sets going when it runs. */
export interface Uses {
  /** The functions of stored routines and of packages' initialization, by name, and each `tableUse`. */
  readonly uses: readonly string[];
  /** Literal dynamic SQL that will be refused if it is run. */
  readonly hazards: readonly Warning[];
}

let gathered: { uses: Set<string>; hazards: Warning[] } | undefined;

export function tableUse(verb: Event | 'SELECT', table: SchemaObject): string {
  return `${verb} ${qualifiedName(table)}`;
}

export function noteUse(use: string): void {
  gathered?.uses.add(use);
}

export function noteHazard(message: string, { line, column }: Place): void {
  gathered?.hazards.push({ line, column, message });
}

/** Gives what the code that `translate` translates uses, which an enclosing translation then does not see. */
export function gatheringUses<Result>(translate: () => Result): Uses & { result: Result } {
  const outer = gathered;
  const own = { uses: new Set<string>(), hazards: [] };
  gathered = own;
  try {
    return { result: translate(), uses: [...own.uses], hazards: own.hazards };
  } finally {
    gathered = outer;
  }
}
