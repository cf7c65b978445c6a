import type { Place } from '@rowgate/syntax';
import { engineError } from '../oracle-errors.ts';

/** The words between the numbers are in the session's language. */
const COMPILER_PLACE = /^ORA-06550: \D*(\d+)\D+(\d+)/;
/** A frame of the anonymous block itself: those of stored units have a name in quotes. */
const BLOCK_FRAME = /^ORA-06512: [^"\d\n]*(\d+)/m;

/** Where in the text that was sent Oracle says an error is. */
export function errorOffset(error: unknown, sent: string): number {
  const { message, offset = 0 } = engineError(error);
  const [, line, column = '1'] = COMPILER_PLACE.exec(message) ?? BLOCK_FRAME.exec(message) ?? [];
  if (line === undefined) return offset;
  const linesBefore = sent.split('\n', Number(line) - 1);
  return linesBefore.reduce((sum, text) => sum + text.length + 1, Number(column) - 1);
}

/** The line of the block that raised the error itself; undefined when it came up from a stored unit. */
export function raisingLine(error: unknown): number | undefined {
  const firstFrame = /^ORA-06512: .*/m.exec(engineError(error).message)?.[0] ?? '';
  const line = BLOCK_FRAME.exec(firstFrame)?.[1];
  return line === undefined ? undefined : Number(line);
}

export function placeAt(text: string, offset: number): Place {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
