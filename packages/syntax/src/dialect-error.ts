/** A place in the source, counted from 1. */
export interface Place {
  readonly line: number;
  readonly column: number;
}

export const START: Place = { line: 1, column: 1 };

/** Source that cannot be read, or cannot run as it does on Oracle. The message does not repeat the place. */
export class DialectError extends Error {
  override readonly name: string = 'DialectError';
  readonly line: number;
  readonly column: number;

  constructor(message: string, at: Place) {
    super(message);
    this.line = at.line;
    this.column = at.column;
  }
}

export function fail(message: string, at: Place): never {
  throw new DialectError(message, at);
}

/** Refuses valid Oracle that has no exact translation. `wayRound` is a sentence without its full stop. */
export function refuse(construct: string, wayRound: string, at: Place): never {
  throw new DialectError(`${construct} is not supported on PostgreSQL. ${wayRound}.`, at);
}

/** Nesting is limited where it is read, but a chain of thousands of operators makes a deep tree too. */
export function withinStack<Result>(at: Place, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof RangeError) fail('This statement is too complex to translate. Split it up.', at);
    throw error;
  }
}
