import { quoteText } from '../names.ts';

/** Constant text, or SQL that gives text. */
export type Piece = string | { readonly sql: string };

/** PostgreSQL's limit on a function's arguments. */
const MAX_ARGUMENTS = 100;

/** SQL that joins the pieces, passing over those that are NULL. It may give NULL or '' when all are. */
export function concatenate(pieces: readonly Piece[]): string {
  const merged: Piece[] = [];
  for (const piece of pieces) {
    merged.push(typeof piece === 'string' && typeof merged.at(-1) === 'string' ? `${merged.pop()}${piece}` : piece);
  }
  const parts = merged.map((piece) => (typeof piece === 'string' ? `${quoteText(piece)}::text` : piece.sql));
  if (parts.length <= 1) return parts[0] ?? 'null::text';
  const list = parts.join(', ');
  return parts.length <= MAX_ARGUMENTS ? `concat(${list})` : `array_to_string(array[${list}], '')`;
}

/** SQL for text between two constants, which is NULL when the text is. */
export function enclose(before: string, sql: string, after: string): string {
  return `(${quoteText(before)} || ${sql} || ${quoteText(after)})`;
}
