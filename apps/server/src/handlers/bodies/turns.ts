import { setImmediate } from 'node:timers/promises';

/** Work on the main thread that yields after each slice of its input, so that other requests get their turn. */
export type Work<Result> = Generator<void, Result, void>;

/** Bytes or characters that take a few milliseconds. */
export const SLICE = 1 << 18;

export async function inTurns<Result>(work: Work<Result>): Promise<Result> {
  for (let step = work.next(); ; step = work.next()) {
    if (step.done) return step.value;
    await setImmediate();
  }
}

/** For input that is known to be small. */
export function atOnce<Result>(work: Work<Result>): Result {
  for (let step = work.next(); ; step = work.next()) if (step.done) return step.value;
}
