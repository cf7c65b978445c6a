import type { Place } from './dialect-error.ts';

/** A line that runs, and may not do all that it does on Oracle. */
export interface Warning extends Place {
  readonly message: string;
}

/** The warnings of the translation that is under way. A part may be translated twice, so each has a key. */
let gathered: Map<string, Warning> | undefined;

export function warn(message: string, { line, column }: Place): void {
  gathered?.set(`${line}:${column} ${message}`, { line, column, message });
}

/** Gives what `translate` warned of, which an enclosing translation then does not see. */
export function gatheringWarnings<Result>(translate: () => Result): { result: Result; warnings: Warning[] } {
  const outer = gathered;
  const own = new Map<string, Warning>();
  gathered = own;
  try {
    return { result: translate(), warnings: [...own.values()] };
  } finally {
    gathered = outer;
  }
}
