import { inputExpression } from '../values/parameters.ts';
import { faultAt, type HandlerSource, type SentText, spells } from './handler-source.ts';

/**
 * Oracle itself refuses changes from within a query, and these are the ways round that which show in the text.
 * SET TRANSACTION READ ONLY would stop only the first, for a round trip and ORA-01466 after each change of a table.
 */
const WRITES: readonly (readonly [words: string[], what: string])[] = [
  [['FOR', 'UPDATE'], 'lock rows'],
  [['.', 'NEXTVAL'], 'advance a sequence'],
  [['PRAGMA', 'AUTONOMOUS_TRANSACTION'], 'start a transaction of its own'],
];

export function queryText(source: HandlerSource): SentText {
  const first = source.tokens.find((token) => !spells(token, '('));
  if (!spells(first, 'SELECT') && !spells(first, 'WITH')) {
    throw faultAt(
      first ?? { line: 1, column: 1 },
      'A query starts with SELECT or WITH. To write, use a plsql handler.',
    );
  }
  for (const [words, what] of WRITES) {
    const found = source.find(...words);
    if (found) throw faultAt(found, `A query cannot ${what}. Use a plsql handler.`);
  }
  for (const { token, bind } of source.references) {
    if (bind.access === 'out') throw faultAt(token, `A query cannot set ${bind.name}. Use a plsql handler.`);
  }
  return source.embed('', (index, { type }) => inputExpression(type, index), '');
}
