import { listRows, listType } from '../values/lists.ts';
import { CARRIAGES, inputExpression, inputName } from '../values/parameters.ts';
import { faultAt, type HandlerSource, type Reference, type SentText, spells } from './handler-source.ts';

/**
 * Oracle itself refuses changes from within a query, and these are the ways round that which show in the text.
 * SET TRANSACTION READ ONLY would stop only the first, for a round trip and ORA-01466 after each change of a table.
 */
const WRITES: readonly (readonly [words: string[], what: string])[] = [
  [['FOR', 'UPDATE'], 'lock rows'],
  [['.', 'NEXTVAL'], 'advance a sequence'],
  [['PRAGMA', 'AUTONOMOUS_TRANSACTION'], 'start a transaction of its own'],
];

/** SQL has had BOOLEAN since release 23. Before it, flags are kept as 1 and 0. */
export const BOOLEAN_SQL_VERSION = 23_00_00_00_00;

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
  return source.embed('', (reference) => inputOf(source, reference), '');
}

/** A parse takes every bind variable for text, and would refuse `coalesce(:b1, 0)`. So each is converted to its type. */
export function queryCheckText(source: HandlerSource, serverVersion: number): SentText {
  const spell = (reference: Reference): string => {
    const { type, list } = reference.bind;
    const { conversion } = CARRIAGES[type === 'boolean' && serverVersion < BOOLEAN_SQL_VERSION ? 'integer' : type];
    return conversion && !list ? `${conversion}(${inputOf(source, reference)})` : inputOf(source, reference);
  };
  return source.embed('', spell, '');
}

function inputOf(source: HandlerSource, reference: Reference): string {
  const { bind, index } = reference;
  if (!bind.list) return inputExpression(bind.type, index);
  const placeholder = `:${inputName(index)}`;
  if (source.has(reference, 1, 'IS')) return placeholder;
  const rows = listRows(bind, placeholder);
  return source.asCandidates(reference, rows) ?? `cast(multiset(${rows}) as ${listType(bind)})`;
}
