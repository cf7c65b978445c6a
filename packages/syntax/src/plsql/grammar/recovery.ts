import { DialectError } from '../../dialect-error.ts';
import { isRefusal } from '../../faults.ts';
import type { TokenCursor } from '../../lexer/token-cursor.ts';
import type { Refused } from '../tree.ts';

/**
 * Parses something that holds no semicolon. If it is refused, it is passed over and the refusal becomes its node, to be
 * reported with all the others when the source is translated. A syntax error stops the parser.
 */
export function orRefused<Node>(cursor: TokenCursor, parse: () => Node, name = ''): Node | Refused {
  const at = cursor.place;
  try {
    return parse();
  } catch (error) {
    if (!(error instanceof DialectError && isRefusal(error))) throw error;
    while (!cursor.atEnd && !cursor.at(';')) cursor.next();
    return { kind: 'refused', at, name, error };
  }
}
