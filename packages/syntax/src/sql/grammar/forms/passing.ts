import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Passed } from '../../tree/expressions.ts';
import { parseOperand } from '../expressions.ts';

/** `[PASSING [BY VALUE] value [AS name], ...]` */
export function parsePassing(cursor: TokenCursor): Passed[] {
  if (!cursor.accept('PASSING')) return [];
  cursor.accept('BY', 'VALUE');
  return cursor.list(() => ({ value: parseOperand(cursor), name: cursor.accept('AS') ? cursor.anyName() : undefined }));
}
