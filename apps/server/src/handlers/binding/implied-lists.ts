import { type Token, tokenize } from '@rowgate/syntax';

const BEFORE = /(?:^| )(?:ANY|ALL|SOME|UNNEST) \($/;
const ARRAY_CAST = /^(?:::|AS) \w+(?: \. \w+| PRECISION| VARYING| WITH(?:OUT)? TIME ZONE| \( [\d ,]+ \))* \[/;
const NULL_TEST = /^IS (?:NOT )?NULL\b/;

/**
 * The lower-case names that a source in PostgreSQL's SQL uses only as arrays: `any({id})`, `unnest({id})` or
 * `{id}::int[]`, and perhaps in a test for NULL.
 */
export function impliedLists(source: string): Set<string> {
  const tokens = tokenize(source, 'postgres');
  const lists = new Set<string>();
  const others = new Set<string>();
  tokens.forEach(({ kind, value }, index) => {
    if (kind !== 'bind') return;
    const [before, after] = [
      spelt(tokens.slice(Math.max(index - 2, 0), index)),
      spelt(tokens.slice(index + 1, index + 12)),
    ];
    const isArray = ARRAY_CAST.test(after) || (BEFORE.test(before) && after.startsWith(')'));
    if (isArray) lists.add(value.toLowerCase());
    else if (!NULL_TEST.test(after)) others.add(value.toLowerCase());
  });
  return new Set([...lists].filter((name) => !others.has(name)));
}

function spelt(tokens: readonly Token[]): string {
  return tokens.map(({ kind, value }) => (['word', 'symbol', 'number'].includes(kind) ? value : 'x')).join(' ');
}
