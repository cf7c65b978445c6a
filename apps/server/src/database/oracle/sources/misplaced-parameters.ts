import { faultAt, type HandlerSource, spells } from './handler-source.ts';

/** Words that put a FROM after them in a list of tables or rows, unlike that of `trim(x from y)`. */
const STATEMENTS = ['SELECT', 'DELETE'];

/** Refuses a parameter in place of a table on load, when Oracle may not be there to ask. */
export function checkParameterPlaces(source: HandlerSource): void {
  const inStatement = [false];
  source.tokens.forEach((token, index) => {
    if (spells(token, '(')) inStatement.push(false);
    if (spells(token, ')')) inStatement.pop();
    if (STATEMENTS.some((word) => spells(token, word))) inStatement.splice(-1, 1, true);
    if (token.kind !== 'bind') return;
    const follows = (word: string, distance = 1): boolean => spells(source.tokens[index - distance], word);
    const afterFrom = follows('FROM') && inStatement.at(-1) && !follows('DISTINCT', 2);
    if (afterFrom || follows('JOIN') || follows('UPDATE') || (follows('INTO') && follows('INSERT', 2))) {
      throw faultAt(token, `The parameter ${token.value} is a value, and cannot name a table.`);
    }
  });
}
