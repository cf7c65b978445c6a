import type { TokenCursor } from '../../../lexer/token-cursor.ts';
import type { Expression } from '../../tree/expressions.ts';
import type { TypeTest } from '../../tree/objects.ts';
import { parseTypeName } from '../type-names.ts';

/** After IS OF. */
export function parseTypeTest(cursor: TokenCursor, operand: Expression): TypeTest {
  cursor.accept('TYPE');
  const types = cursor.parenthesizedList(() => ({ only: cursor.accept('ONLY'), name: parseTypeName(cursor) }));
  return { operand, types };
}
