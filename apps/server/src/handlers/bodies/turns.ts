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

/** `Buffer.concat`, for chunks that are each small. */
export function* joined(chunks: readonly Buffer[]): Work<Buffer> {
  const [first] = chunks;
  if (first && chunks.length === 1) return first;
  const whole = Buffer.allocUnsafe(chunks.reduce((size, { length }) => size + length, 0));
  let [at, pause] = [0, SLICE * 8];
  for (const chunk of chunks) {
    at += chunk.copy(whole, at);
    if (at < pause) continue;
    yield;
    pause = at + SLICE * 8;
  }
  return whole;
}
